package gfm.udp;

import gfm.cycle.device.Point;
import gfm.cycle.device.WireImage;
import gfm.cycle.device.WireLayout;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Where a device's points are in its packets.
 *
 * @param id the header's device id or source index. If it is given, packets with another are
 *     refused
 * @param in the fields of the device's packets. A written point is here if the device shows it back
 * @param out the fields of the gateway's packets
 * @param outBytes the length of the values in the gateway's packets
 */
public record PacketLayout(
    Framing framing,
    boolean bigEndian,
    OptionalInt id,
    Map<Point, Field> in,
    Map<Point, Field> out,
    int outBytes)
    implements WireLayout {
  /** The most bytes of values that a profile can address. */
  public static final int MOST_BYTES = 8000;

  /** A packet from the device has at least this many bytes of values. */
  public int inBytes() {
    return in.values().stream().mapToInt(Field::end).max().orElse(0);
  }

  /** The id in the gateway's headers. */
  public int sentId() {
    return id.orElse(framing == Framing.OPAL_ASYNC_IP ? 1 : 0);
  }

  ByteOrder order() {
    return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** The wire holds the count of bytes, and then the bytes from the first value on. */
  @Override
  public WireImage image(double[] wire) {
    byte[] values = new byte[Math.max(inBytes(), wire.length == 0 ? 0 : (int) wire[0])];
    for (int i = 0; i < values.length && i + 1 < wire.length; i++) {
      values[i] = (byte) wire[i + 1];
    }
    return new PacketImage(this, values);
  }
}
