/** The {@code gfm} command. */
@NullMarked
package gfm.gateway.cli;

import org.jspecify.annotations.NullMarked;
