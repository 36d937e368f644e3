/** Every cycle on disk: recording, captures, export and replay. */
@NullMarked
package gfm.recorder.cycles;

import org.jspecify.annotations.NullMarked;
