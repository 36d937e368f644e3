/** A device's points over Modbus TCP, RTU, and RTU over TCP. */
@NullMarked
package gfm.modbus;

import org.jspecify.annotations.NullMarked;
