/** The signal processing of identification: excitations, spectra and the fit of a model. */
@NullMarked
package gfm.commissioning.fit;

import org.jspecify.annotations.NullMarked;
