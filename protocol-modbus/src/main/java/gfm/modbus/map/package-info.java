/** Where a device's points are among its registers, and which requests cover them. */
@NullMarked
package gfm.modbus.map;

import org.jspecify.annotations.NullMarked;
