/** What stays fixed while the daemon runs. */
@NullMarked
package gfm.cycle.settings;

import org.jspecify.annotations.NullMarked;
