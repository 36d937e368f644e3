/** Devices as lists of points, whatever protocol carries them. */
@NullMarked
package gfm.cycle.device;

import org.jspecify.annotations.NullMarked;
