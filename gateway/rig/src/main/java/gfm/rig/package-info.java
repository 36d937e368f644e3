/** Sets up the virtual stand from a stand file. */
@NullMarked
package gfm.rig;

import org.jspecify.annotations.NullMarked;
