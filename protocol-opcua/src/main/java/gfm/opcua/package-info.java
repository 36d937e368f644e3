/** The OPC UA server that SCADA connects to. */
@NullMarked
package gfm.opcua;

import org.jspecify.annotations.NullMarked;
