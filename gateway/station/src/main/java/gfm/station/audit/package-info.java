/** Who may do what, and the journal that records it. */
@NullMarked
package gfm.station.audit;

import org.jspecify.annotations.NullMarked;
