/** Proposes a Modbus profile from the register table of a manual. */
@NullMarked
package gfm.profileimport;

import org.jspecify.annotations.NullMarked;
