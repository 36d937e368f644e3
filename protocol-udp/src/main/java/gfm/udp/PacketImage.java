package gfm.udp;

import gfm.cycle.device.Point;
import gfm.cycle.device.WireImage;
import gfm.support.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One packet's values as a probe shows them. */
final class PacketImage implements WireImage {
  private final PacketLayout layout;
  private final byte[] values;

  PacketImage(PacketLayout layout, byte[] values) {
    this.layout = layout;
    this.values = values;
  }

  @Override
  public String address(Point point) {
    Field field = (point.isWritten() ? layout.out() : layout.in()).get(point);
    return field == null
        ? ""
        : (point.isWritten() ? "out" : "in")
            + ", byte "
            + field.offset()
            + ", "
            + Text.key(field.type())
            + (field.bit() == Field.WHOLE ? "" : ", bit " + field.bit());
  }

  @Override
  public String content(Point point) {
    Field field = layout.in().get(point);
    return field == null
        ? ""
        : HexFormat.of().withUpperCase().formatHex(values, field.offset(), field.end());
  }

  @Override
  public Map<String, double[]> reinterpretations() {
    Map<String, double[]> views = new LinkedHashMap<>();
    views.put(
        "Wrong byte order: the values make sense with byte-order: "
            + (layout.bigEndian() ? "little" : "big")
            + ".",
        decoded(!layout.bigEndian(), 0));
    if (layout.framing() == Framing.RAW) {
      for (Framing framing : List.of(Framing.OPAL_ASYNC_IP, Framing.VILLAS_BINARY)) {
        views.put(
            "The values make sense "
                + framing.headerBytes()
                + " bytes further on. Set framing: "
                + Text.key(framing)
                + ", or add "
                + framing.headerBytes()
                + " to each byte of the packet in.",
            decoded(layout.bigEndian(), framing.headerBytes()));
      }
    }
    return views;
  }

  /** The same bytes as each other type of that size. */
  @Override
  public Map<String, Double> otherReadings(Point point) {
    Map<String, Double> readings = new LinkedHashMap<>();
    Field field = layout.in().get(point);
    if (field != null && field.bit() == Field.WHOLE) {
      ByteBuffer buffer = ByteBuffer.wrap(values).order(layout.order());
      Stream.of(FieldType.values())
          .filter(type -> type != field.type() && type.bytes() == field.type().bytes())
          .forEach(
              type -> readings.put("type: " + Text.key(type), type.get(buffer, field.offset())));
    }
    return readings;
  }

  private double[] decoded(boolean bigEndian, int shift) {
    ByteBuffer buffer =
        ByteBuffer.wrap(values).order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    double[] raw = new double[Point.ALL.size()];
    layout
        .in()
        .forEach(
            (point, field) ->
                raw[point.ordinal()] =
                    shift + field.end() <= values.length ? field.get(buffer, shift) : Double.NaN);
    return raw;
  }
}
