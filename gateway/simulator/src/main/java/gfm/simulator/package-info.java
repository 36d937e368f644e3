/**
 * A virtual converter, line and grid. It shares no code with the gateway, so that a bug in shared
 * code cannot hide itself in a test.
 */
@NullMarked
package gfm.simulator;

import org.jspecify.annotations.NullMarked;
