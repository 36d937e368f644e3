/**
 * The full-state feedback method of Chen et al., without I/O or a clock. Quantities are per unit
 * unless a name says otherwise; p and q are positive from the converter into the grid, and q is
 * positive when the current lags.
 */
@NullMarked
package gfm.control;

import org.jspecify.annotations.NullMarked;
