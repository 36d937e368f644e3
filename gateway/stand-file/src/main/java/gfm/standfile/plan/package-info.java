/** Reads test plans. */
@NullMarked
package gfm.standfile.plan;

import org.jspecify.annotations.NullMarked;
