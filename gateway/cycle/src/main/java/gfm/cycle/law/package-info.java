/** The fourth stage: the wanted references, from the control law or from a sequence. */
@NullMarked
package gfm.cycle.law;

import org.jspecify.annotations.NullMarked;
