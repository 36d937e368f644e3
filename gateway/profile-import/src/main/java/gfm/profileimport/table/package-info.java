/** Reads a register table as it is printed: its sheets, columns, rows and cells. */
@NullMarked
package gfm.profileimport.table;

import org.jspecify.annotations.NullMarked;
