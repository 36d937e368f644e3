/**
 * What the operating system can do for the daemon: real-time scheduling, and systemd's supervision.
 */
@NullMarked
package gfm.realtime.host;

import org.jspecify.annotations.NullMarked;
