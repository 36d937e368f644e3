/** From an ask to gains that have passed the gate. */
@NullMarked
package gfm.station.design;

import org.jspecify.annotations.NullMarked;
