/** Sets up the virtual stand from a stand file. */
@NullMarked
package gfm.gateway.virtual;

import org.jspecify.annotations.NullMarked;
