/** Reads what the points of every kind of profile have in common. */
@NullMarked
package gfm.standfile.point;

import org.jspecify.annotations.NullMarked;
