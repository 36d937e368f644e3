/** The model as Milo's nodes, the standard nodes beside them, and their export as XML. */
@NullMarked
package gfm.opcua.addressspace;

import org.jspecify.annotations.NullMarked;
