/** A small HTTP server on Netty, with its limits. */
@NullMarked
package gfm.console.http;

import org.jspecify.annotations.NullMarked;
