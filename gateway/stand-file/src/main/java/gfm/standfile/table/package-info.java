/** Reads rows of text from CSV files and workbooks, as people save them. */
@NullMarked
package gfm.standfile.table;

import org.jspecify.annotations.NullMarked;
