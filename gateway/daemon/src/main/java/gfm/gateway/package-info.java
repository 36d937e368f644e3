/** The daemon: the parts wired together, and their life cycle. */
@NullMarked
package gfm.gateway;

import org.jspecify.annotations.NullMarked;
