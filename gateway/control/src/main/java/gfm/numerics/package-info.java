/** Numerical methods that other modules share. They are not part of the public library. */
@NullMarked
package gfm.numerics;

import org.jspecify.annotations.NullMarked;
