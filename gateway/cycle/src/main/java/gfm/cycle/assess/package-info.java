/** The second stage: says what the grid is doing, given what the gateway itself did. */
@NullMarked
package gfm.cycle.assess;

import org.jspecify.annotations.NullMarked;
