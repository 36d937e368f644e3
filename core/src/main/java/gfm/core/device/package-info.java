/** Devices as lists of points, whatever protocol carries them. */
@NullMarked
package gfm.core.device;

import org.jspecify.annotations.NullMarked;
