/** The last stage: bounds the wanted references, and checks that a disable has worked. */
@NullMarked
package gfm.cycle.limit;

import org.jspecify.annotations.NullMarked;
