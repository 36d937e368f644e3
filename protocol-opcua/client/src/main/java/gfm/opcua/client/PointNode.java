package gfm.opcua.client;

import gfm.support.Text;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/**
 * A point's node as one session found it.
 *
 * @param length that of the node's array; 0 if it holds one value, or could not be read
 */
record PointNode(NodeAddress address, NodeId id, WireType type, int length) {
  static PointNode of(NodeAddress address, NodeId id, WireType type, DataValue value) {
    Object[] elements = elements(value.value().value());
    return new PointNode(address, id, type, elements == null ? 0 : elements.length);
  }

  /** Why the profile's index, or the lack of one, does not suit this value. */
  Optional<String> mismatch(DataValue value) {
    Object content = value.value().value();
    if (content instanceof Matrix) {
      return Optional.of("is an array of several dimensions, and `index` takes only one");
    }
    Object[] elements = elements(content);
    if (elements == null) {
      return content != null && address.isElement()
          ? Optional.of("is not an array. Remove its `index`")
          : Optional.empty();
    }
    if (address.isElement() && address.index() < elements.length) {
      return Optional.empty();
    }
    return Optional.of(
        "is in an array of "
            + elements.length
            + " values"
            + (address.isElement()
                ? ", which has no `index: " + address.index() + "`. The first is 0"
                : ". Name its element with `index`, which counts from 0"));
  }

  /** The point's number in a value without a {@link #mismatch}; empty if there is none. */
  OptionalDouble number(DataValue value) {
    Object[] elements = elements(value.value().value());
    Object content = elements == null ? value.value().value() : elements[address.index()];
    if (content instanceof Number number) {
      return OptionalDouble.of(
          address.bit() < 0
              ? number.doubleValue()
              : (double) ((number.longValue() >> address.bit()) & 1));
    }
    return content instanceof Boolean flag
        ? OptionalDouble.of(flag ? 1 : 0)
        : OptionalDouble.empty();
  }

  String describe() {
    return id.toParseableString()
        + (address.isElement() ? "[" + address.index() + "] " : " ")
        + Text.key(type);
  }

  /** The standard lets a server send an array of bytes as a ByteString. */
  private static Object @Nullable [] elements(@Nullable Object content) {
    if (content instanceof ByteString bytes) {
      return bytes.uBytes();
    }
    return content instanceof Object[] array ? array : null;
  }
}
