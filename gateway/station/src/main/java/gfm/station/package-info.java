/** The one command service behind every front end: roles, the gate and the journal. */
@NullMarked
package gfm.station;

import org.jspecify.annotations.NullMarked;
