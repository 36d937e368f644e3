/** The shapes of the API's answers, for its OpenAPI description. */
@NullMarked
package gfm.console.schema;

import org.jspecify.annotations.NullMarked;
