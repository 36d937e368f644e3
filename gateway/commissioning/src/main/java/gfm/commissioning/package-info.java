/** Procedures that move a running stand: line identification and test plans. */
@NullMarked
package gfm.commissioning;

import org.jspecify.annotations.NullMarked;
