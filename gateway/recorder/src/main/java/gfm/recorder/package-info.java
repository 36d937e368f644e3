/** What the daemon keeps on disk. */
@NullMarked
package gfm.recorder;

import org.jspecify.annotations.NullMarked;
