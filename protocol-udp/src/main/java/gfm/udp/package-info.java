/** Links to real-time simulators, which exchange packets of fixed layout over UDP. */
@NullMarked
package gfm.udp;

import org.jspecify.annotations.NullMarked;
