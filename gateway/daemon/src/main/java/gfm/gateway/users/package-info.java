/** The users file and its password hashes. */
@NullMarked
package gfm.gateway.users;

import org.jspecify.annotations.NullMarked;
