/**
 * Version 1 of the supervisor, kept only so that its recordings still replay bit for bit. It has
 * known faults and never controls a converter. Do not mend it.
 */
@NullMarked
package gfm.recorder.cycles.v1;

import org.jspecify.annotations.NullMarked;
