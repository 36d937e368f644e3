/** Plots and documents for people to read. */
@NullMarked
package gfm.commissioning.report;

import org.jspecify.annotations.NullMarked;
