/** How a stand's quantities may be written. */
@NullMarked
package gfm.standfile.quantity;

import org.jspecify.annotations.NullMarked;
