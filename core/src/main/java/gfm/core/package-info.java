/** The vocabulary that the cycle, the commands and every front end share. */
@NullMarked
package gfm.core;

import org.jspecify.annotations.NullMarked;
