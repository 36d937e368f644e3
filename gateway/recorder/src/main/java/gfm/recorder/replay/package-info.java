/** Feeds recorded inputs through today's supervisor, and compares what it decides. */
@NullMarked
package gfm.recorder.replay;

import org.jspecify.annotations.NullMarked;
