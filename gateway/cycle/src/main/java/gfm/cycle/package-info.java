/**
 * What runs on the control thread. It takes no shared lock, never logs and never touches a disk.
 */
@NullMarked
package gfm.cycle;

import org.jspecify.annotations.NullMarked;
