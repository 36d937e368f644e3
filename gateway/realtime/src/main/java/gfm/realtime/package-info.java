/** The cycle's process, and the daemon's handle on it. */
@NullMarked
package gfm.realtime;

import org.jspecify.annotations.NullMarked;
