/** What goes into one cycle, and what comes out of it. */
@NullMarked
package gfm.cycle.record;

import org.jspecify.annotations.NullMarked;
