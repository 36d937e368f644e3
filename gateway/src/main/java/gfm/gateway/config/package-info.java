/** Stand files and device profiles. */
@NullMarked
package gfm.gateway.config;

import org.jspecify.annotations.NullMarked;
