/** The one command service behind every front end: roles, the gate and the journal. */
@NullMarked
package gfm.core.command;

import org.jspecify.annotations.NullMarked;
