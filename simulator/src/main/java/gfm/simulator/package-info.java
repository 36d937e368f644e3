/**
 * A virtual converter, line and grid. It shares no code with the gateway, so that the two cannot
 * agree on a mistake.
 */
@NullMarked
package gfm.simulator;

import org.jspecify.annotations.NullMarked;
