/** Reads recordings of the grid's frequency and voltage, for a plan to play. */
@NullMarked
package gfm.standfile.playback;

import org.jspecify.annotations.NullMarked;
