/** YAML files as people save them, read so that every fault is named with its line. */
@NullMarked
package gfm.standfile.yaml;

import org.jspecify.annotations.NullMarked;
