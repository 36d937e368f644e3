package gfm.udp;

import java.nio.ByteBuffer;

/**
 * A point's place in a packet.
 *
 * @param offset in bytes, from the first value
 * @param bit one bit of an integer, or {@link #WHOLE}
 */
public record Field(int offset, FieldType type, int bit) {
  public static final int WHOLE = -1;

  public int end() {
    return offset + type.bytes();
  }

  /** Different bits of one integer do not overlap. */
  public boolean overlaps(Field other) {
    boolean otherBit =
        offset == other.offset
            && type == other.type
            && bit != other.bit
            && bit != WHOLE
            && other.bit != WHOLE;
    return offset < other.end() && other.offset < end() && !otherBit;
  }

  public boolean holds(double raw) {
    return bit == WHOLE ? type.holds(raw) : raw == 0 || raw == 1;
  }

  double get(ByteBuffer packet, int firstValue) {
    int at = firstValue + offset;
    return bit == WHOLE ? type.get(packet, at) : (double) ((type.getBits(packet, at) >> bit) & 1);
  }

  void put(ByteBuffer packet, int firstValue, double raw) {
    int at = firstValue + offset;
    if (bit == WHOLE) {
      type.put(packet, at, raw);
    } else {
      long others = type.getBits(packet, at) & ~(1L << bit);
      type.putBits(packet, at, raw == 0 ? others : others | (1L << bit));
    }
  }
}
