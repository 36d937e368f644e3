/** Stand files and device profiles. */
@NullMarked
package gfm.standfile;

import org.jspecify.annotations.NullMarked;
