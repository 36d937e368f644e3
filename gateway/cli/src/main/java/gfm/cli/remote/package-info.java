/** The commands that act on a running daemon. */
@NullMarked
package gfm.cli.remote;

import org.jspecify.annotations.NullMarked;
