/** The JSON API. */
@NullMarked
package gfm.console;

import org.jspecify.annotations.NullMarked;
