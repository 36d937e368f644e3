package gfm.opcua.client;

/**
 * Where a point lives on an OPC UA server.
 *
 * @param namespace a URI, since a namespace's index may change at each restart
 * @param identifier such as {@code s=Va} or {@code i=1001}
 * @param bit one bit of an integer that is read, or −1 for the whole value
 * @param index an element of an array, from 0, or −1 for a node that holds one value
 */
public record NodeAddress(String namespace, String identifier, int bit, int index) {
  /** In a node that holds one value. */
  public NodeAddress(String namespace, String identifier, int bit) {
    this(namespace, identifier, bit, -1);
  }

  public boolean isElement() {
    return index >= 0;
  }

  /** Whether the text is an identifier without a namespace. */
  public static boolean isIdentifier(String text) {
    return text.matches(
        "s=.+|i=\\d{1,9}|g=\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|b=([A-Za-z0-9+/]{4})*[A-Za-z0-9+/]{2}[A-Za-z0-9+/=]=?");
  }
}
