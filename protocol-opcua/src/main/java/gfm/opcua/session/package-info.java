/** Who is connected, and what a client may ask of the server. */
@NullMarked
package gfm.opcua.session;

import org.jspecify.annotations.NullMarked;
