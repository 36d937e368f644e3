/** Proposes a Modbus profile from the register table in a vendor's manual. */
@NullMarked
package gfm.standfile.registers;

import org.jspecify.annotations.NullMarked;
