/** The gateway's variables and methods, and what a read, a write or a call of each does. */
@NullMarked
package gfm.opcua.model;

import org.jspecify.annotations.NullMarked;
