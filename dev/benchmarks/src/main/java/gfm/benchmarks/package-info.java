/** Measurements of the packaged daemon beside other clients. The script {@code run} starts them. */
@NullMarked
package gfm.benchmarks;

import org.jspecify.annotations.NullMarked;
