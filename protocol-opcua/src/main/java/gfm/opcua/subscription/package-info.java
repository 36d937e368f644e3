/** Monitored items, and the limits on what they may keep in memory. */
@NullMarked
package gfm.opcua.subscription;

import org.jspecify.annotations.NullMarked;
