/** Sockets and serial ports, as streams of bytes with a deadline. */
@NullMarked
package gfm.modbus.transport;

import org.jspecify.annotations.NullMarked;
