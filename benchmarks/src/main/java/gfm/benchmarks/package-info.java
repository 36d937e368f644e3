/** Measurements of the packaged daemon beside other clients. {@code benchmarks/run} starts them. */
@NullMarked
package gfm.benchmarks;

import org.jspecify.annotations.NullMarked;
