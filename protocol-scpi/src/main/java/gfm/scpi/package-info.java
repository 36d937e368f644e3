/** An instrument's points over SCPI on a raw TCP socket. */
@NullMarked
package gfm.scpi;

import org.jspecify.annotations.NullMarked;
