/** The {@code gfm} command. */
@NullMarked
package gfm.cli;

import org.jspecify.annotations.NullMarked;
