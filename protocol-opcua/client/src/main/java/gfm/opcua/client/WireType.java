package gfm.opcua.client;

import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;

/** The types that a device's node may have, and how a number becomes one. */
enum WireType {
  BOOLEAN(0, 1),
  SBYTE(-0x1p7, 0x1p7 - 1),
  BYTE(0, 0x1p8 - 1),
  INT16(-0x1p15, 0x1p15 - 1),
  UINT16(0, 0x1p16 - 1),
  INT32(-0x1p31, 0x1p31 - 1),
  UINT32(0, 0x1p32 - 1),
  INT64(-0x1p62, 0x1p62),
  UINT64(0, 0x1p62),
  FLOAT(-Float.MAX_VALUE, Float.MAX_VALUE),
  DOUBLE(-Double.MAX_VALUE, Double.MAX_VALUE);

  private final double min;
  private final double max;

  WireType(double min, double max) {
    this.min = min;
    this.max = max;
  }

  /** By the node's DataType, or, where that is a subtype, by the value that it holds. */
  static Optional<WireType> of(DataValue dataType, DataValue value) {
    Stream<NodeId> candidates =
        Stream.concat(
            Stream.ofNullable(dataType.value().value())
                .filter(NodeId.class::isInstance)
                .map(NodeId.class::cast),
            value.value().getDataType().map(OpcUaDataType::getNodeId).stream());
    // The standard numbers these types from 1, in the order above.
    return candidates
        .flatMap(
            id -> Stream.of(values()).filter(type -> id.equals(new NodeId(0, type.ordinal() + 1))))
        .findFirst();
  }

  double nearest(double value) {
    return this == DOUBLE ? value : this == FLOAT ? (double) (float) value : Math.rint(value);
  }

  /** Empty if the number does not fit, so that nothing wraps. */
  Optional<Variant> variant(double value) {
    if (!(nearest(value) >= min && nearest(value) <= max)) {
      return Optional.empty();
    }
    long whole = (long) nearest(value);
    return Optional.of(
        switch (this) {
          case BOOLEAN -> Variant.ofBoolean(whole != 0);
          case SBYTE -> Variant.ofSByte((byte) whole);
          case BYTE -> Variant.ofByte(UByte.valueOf(whole));
          case INT16 -> Variant.ofInt16((short) whole);
          case UINT16 -> Variant.ofUInt16(UShort.valueOf((int) whole));
          case INT32 -> Variant.ofInt32((int) whole);
          case UINT32 -> Variant.ofUInt32(UInteger.valueOf(whole));
          case INT64 -> Variant.ofInt64(whole);
          case UINT64 -> Variant.ofUInt64(ULong.valueOf(whole));
          case FLOAT -> Variant.ofFloat((float) value);
          case DOUBLE -> Variant.ofDouble(value);
        });
  }
}
