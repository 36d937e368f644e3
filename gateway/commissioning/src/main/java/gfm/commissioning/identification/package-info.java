/** The experiments that measure a converter and its line. */
@NullMarked
package gfm.commissioning.identification;

import org.jspecify.annotations.NullMarked;
