package gfm.modbus.map;

/** How a number is stored in registers. */
public enum DataType {
  INT16(1, -0x1p15, 0x1p15 - 1),
  UINT16(1, 0, 0x1p16 - 1),
  INT32(2, -0x1p31, 0x1p31 - 1),
  UINT32(2, 0, 0x1p32 - 1),
  // The limits of the 64-bit types are the largest doubles that fit.
  INT64(4, -0x1p63, 0x1p63 - 1024),
  UINT64(4, 0, 0x1p64 - 2048),
  FLOAT32(2, -Float.MAX_VALUE, Float.MAX_VALUE),
  FLOAT64(4, -Double.MAX_VALUE, Double.MAX_VALUE);

  private final int words;
  private final double min;
  private final double max;

  DataType(int words, double min, double max) {
    this.words = words;
    this.min = min;
    this.max = max;
  }

  public int words() {
    return words;
  }

  public boolean isFloat() {
    return this == FLOAT32 || this == FLOAT64;
  }

  /** Whether the nearest storable number lies within the type's range. False for NaN. */
  public boolean holds(double value) {
    return nearest(value) >= min && nearest(value) <= max;
  }

  /** Rounds to the type's resolution. It does not check the range; {@link #holds} does. */
  public double nearest(double value) {
    return this == FLOAT64 ? value : this == FLOAT32 ? (double) (float) value : Math.rint(value);
  }

  /** The number that has this bit pattern. */
  public double number(long bits) {
    return switch (this) {
      case INT16 -> (short) bits;
      case INT32 -> (int) bits;
      case UINT16, UINT32, INT64 -> (double) bits;
      case UINT64 -> bits >= 0 ? (double) bits : 2.0 * (double) (bits >>> 1);
      case FLOAT32 -> Float.intBitsToFloat((int) bits);
      case FLOAT64 -> Double.longBitsToDouble(bits);
    };
  }

  long bits(double value) {
    return switch (this) {
      case INT16, UINT16, INT32, UINT32, INT64 -> (long) nearest(value);
      case UINT64 -> value < 0x1p63 ? (long) nearest(value) : (long) (value / 2) << 1;
      case FLOAT32 -> Float.floatToIntBits((float) value);
      case FLOAT64 -> Double.doubleToLongBits(value);
    };
  }

  /**
   * Whether the bits are SunSpec's "not implemented" value for an integer type. Floats use NaN
   * instead.
   */
  boolean isSentinel(long bits) {
    return !isFloat() && bits == (min < 0 ? 1L << (16 * words - 1) : -1L >>> (64 - 16 * words));
  }
}
