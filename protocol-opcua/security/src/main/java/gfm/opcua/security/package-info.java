/** How OPC UA messages are signed and encrypted, by the server and by the client. */
@NullMarked
package gfm.opcua.security;

import org.jspecify.annotations.NullMarked;
