/** The numbers that can change while the daemon runs. */
@NullMarked
package gfm.cycle.parameter;

import org.jspecify.annotations.NullMarked;
