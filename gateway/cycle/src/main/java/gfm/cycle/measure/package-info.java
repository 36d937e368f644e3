/** The first stage: checks the sample, takes its ripple out, and estimates the grid. */
@NullMarked
package gfm.cycle.measure;

import org.jspecify.annotations.NullMarked;
