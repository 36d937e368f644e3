/** Runs the cycle in real time, with its link to the inverter. */
@NullMarked
package gfm.realtime;

import org.jspecify.annotations.NullMarked;
