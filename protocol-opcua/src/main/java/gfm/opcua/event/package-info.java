/** Alarms and the journal's entries, as OPC UA conditions and events. */
@NullMarked
package gfm.opcua.event;

import org.jspecify.annotations.NullMarked;
