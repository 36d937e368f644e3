/** How the cycle and the daemon talk: ring buffers and a few status words in shared memory. */
@NullMarked
package gfm.cycle.ring;

import org.jspecify.annotations.NullMarked;
