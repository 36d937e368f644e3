package gfm.simulator.server;

import gfm.simulator.Channel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A channel's place in a packet.
 *
 * @param offset in bytes, from the first value
 * @param type such as {@code uint8} or {@code float64}
 * @param bit one bit of the value, or −1 for all of it
 */
public record PacketSlot(WireScaling reading, int offset, String type, int bit) {
  int bytes() {
    return type.endsWith("8") ? 1 : Integer.parseInt(type.substring(type.length() - 2)) / 8;
  }

  /** Adds the value to those that are there. A counter wraps, and any other integer saturates. */
  void put(ByteBuffer values, double[] sample) {
    double raw = reading.raw(sample);
    long bits;
    if (type.startsWith("float")) {
      bits = bytes() == 4 ? Float.floatToIntBits((float) raw) : Double.doubleToLongBits(raw);
    } else if (bit >= 0) {
      bits = raw == 0 ? 0 : 1L << bit;
    } else {
      double span = Math.pow(2, 8 * bytes());
      double low = type.startsWith("u") ? 0 : -span / 2;
      bits =
          Math.round(
              reading.channel() == Channel.SAMPLE_COUNTER
                  ? raw
                  : Math.max(low, Math.min(low + span - 1, raw)));
    }
    for (int i = 0; i < bytes(); i++) {
      values.put(index(values, i), (byte) (values.get(index(values, i)) | (bits >> (8 * i))));
    }
  }

  double get(ByteBuffer values) {
    long bits = 0;
    for (int i = 0; i < bytes(); i++) {
      bits |= (values.get(index(values, i)) & 0xFFL) << (8 * i);
    }
    int unused = Long.SIZE - 8 * bytes();
    if (type.startsWith("float")) {
      return reading.value(
          bytes() == 4 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits));
    }
    return reading.value(
        (double)
            (bit >= 0
                ? (bits >> bit) & 1
                : type.startsWith("u") ? bits : (bits << unused) >> unused));
  }

  /** Where the byte of this significance is. */
  private int index(ByteBuffer values, int significance) {
    return offset
        + (values.order().equals(ByteOrder.LITTLE_ENDIAN)
            ? significance
            : bytes() - 1 - significance);
  }
}
