/** A device's points over OPC UA. */
@NullMarked
package gfm.opcua.client;

import org.jspecify.annotations.NullMarked;
