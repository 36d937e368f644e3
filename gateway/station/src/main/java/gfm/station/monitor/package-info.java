/** Hands the cycle's records and events to their readers, off the control thread. */
@NullMarked
package gfm.station.monitor;

import org.jspecify.annotations.NullMarked;
