/** Writes recorded cycles as CSV, COMTRADE and MATLAB files. */
@NullMarked
package gfm.recorder.export;

import org.jspecify.annotations.NullMarked;
