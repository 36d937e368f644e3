/** What a stage of the cycle is, and the result that each one gives. */
@NullMarked
package gfm.cycle.stage;

import org.jspecify.annotations.NullMarked;
