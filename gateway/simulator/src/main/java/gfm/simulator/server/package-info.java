/** Serves the virtual devices over Modbus, OPC UA, UDP and SCPI. */
@NullMarked
package gfm.simulator.server;

import org.jspecify.annotations.NullMarked;
