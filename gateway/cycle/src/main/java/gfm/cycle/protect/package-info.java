/** The third stage: obeys the commands, and decides the state and the cause of a trip. */
@NullMarked
package gfm.cycle.protect;

import org.jspecify.annotations.NullMarked;
