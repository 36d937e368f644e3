/** Runs one procedure at a time on the station, and restores the stand after it. */
@NullMarked
package gfm.commissioning.procedure;

import org.jspecify.annotations.NullMarked;
