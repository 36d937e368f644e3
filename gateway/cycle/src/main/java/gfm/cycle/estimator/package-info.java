/** Filters and fits that several stages use. They decide nothing. */
@NullMarked
package gfm.cycle.estimator;

import org.jspecify.annotations.NullMarked;
