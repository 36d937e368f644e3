/** Every route of the API, and what only the routes need. */
@NullMarked
package gfm.console.route;

import org.jspecify.annotations.NullMarked;
