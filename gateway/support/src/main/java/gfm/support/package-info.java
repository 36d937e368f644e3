/** Small helpers for text, time, threads and files. They know nothing of converters. */
@NullMarked
package gfm.support;

import org.jspecify.annotations.NullMarked;
