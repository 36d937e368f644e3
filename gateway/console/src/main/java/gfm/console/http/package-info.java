/** The HTTP server on Vert.x Web, with its limits. */
@NullMarked
package gfm.console.http;

import org.jspecify.annotations.NullMarked;
