/** Certificates: the gateway's own, and the ones that it trusts. */
@NullMarked
package gfm.opcua.pki;

import org.jspecify.annotations.NullMarked;
