/** Checks a device's wiring and profile from its readings alone. */
@NullMarked
package gfm.commissioning.probe;

import org.jspecify.annotations.NullMarked;
