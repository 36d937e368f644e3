/** The options, the output and the exit codes that several commands share. */
@NullMarked
package gfm.cli.common;

import org.jspecify.annotations.NullMarked;
