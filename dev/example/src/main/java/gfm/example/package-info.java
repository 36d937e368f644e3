/** The control module used by itself. */
@NullMarked
package gfm.example;

import org.jspecify.annotations.NullMarked;
