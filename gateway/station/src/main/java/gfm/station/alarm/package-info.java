/** Trips and warnings as alarms that people acknowledge and shelve. */
@NullMarked
package gfm.station.alarm;

import org.jspecify.annotations.NullMarked;
