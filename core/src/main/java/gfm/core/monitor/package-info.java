/** Hands the cycle's records and events to their readers, off the control thread. */
@NullMarked
package gfm.core.monitor;

import org.jspecify.annotations.NullMarked;
