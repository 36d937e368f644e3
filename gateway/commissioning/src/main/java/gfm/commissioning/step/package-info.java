/** The steps of a test plan, one class each. */
@NullMarked
package gfm.commissioning.step;

import org.jspecify.annotations.NullMarked;
