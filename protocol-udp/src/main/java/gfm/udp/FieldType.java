package gfm.udp;

import java.nio.ByteBuffer;

/** How a number is stored in a packet. The buffer gives the byte order. */
public enum FieldType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  FieldType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  public boolean isFloat() {
    return this == FLOAT32 || this == FLOAT64;
  }

  /** Whether the number is finite, and in range once it is rounded. */
  public boolean holds(double value) {
    double rounded = nearest(value);
    if (isFloat()) {
      return Double.isFinite(rounded);
    }
    boolean signed = this == INT8 || this == INT16 || this == INT32 || this == INT64;
    double least = signed ? -span() / 2 : 0;
    return rounded >= least && rounded < least + span();
  }

  /** The number as this type would round it. The range is not applied. */
  public double nearest(double value) {
    return this == FLOAT64 ? value : this == FLOAT32 ? (float) value : Math.rint(value);
  }

  /** After how many counts an integer of this type wraps; zero for a float. */
  double span() {
    return isFloat() ? 0 : bytes == Long.BYTES ? 0x1p64 : (double) (1L << (8 * bytes));
  }

  double get(ByteBuffer packet, int at) {
    return switch (this) {
      case FLOAT32 -> packet.getFloat(at);
      case FLOAT64 -> packet.getDouble(at);
      case INT8, INT16, INT32, INT64 -> (double) getBits(packet, at);
      case UINT8, UINT16, UINT32, UINT64 -> {
        long bits = getBits(packet, at);
        yield (double) bits + (bits < 0 ? span() : 0);
      }
    };
  }

  void put(ByteBuffer packet, int at, double value) {
    switch (this) {
      case FLOAT32 -> packet.putFloat(at, (float) value);
      case FLOAT64 -> packet.putDouble(at, value);
      default -> putBits(packet, at, Math.round(value >= 0x1p63 ? value - 0x1p64 : value));
    }
  }

  /** The bits of an integer, with the sign extended. */
  long getBits(ByteBuffer packet, int at) {
    return switch (bytes) {
      case 1 -> packet.get(at);
      case 2 -> packet.getShort(at);
      case 4 -> packet.getInt(at);
      default -> packet.getLong(at);
    };
  }

  void putBits(ByteBuffer packet, int at, long bits) {
    switch (bytes) {
      case 1 -> packet.put(at, (byte) bits);
      case 2 -> packet.putShort(at, (short) bits);
      case 4 -> packet.putInt(at, (int) bits);
      default -> packet.putLong(at, bits);
    }
  }
}
