package gfm.modbus.map;

/** The order on the wire of a value's bytes, A being the most significant. */
public enum WordOrder {
  ABCD,
  CDAB,
  BADC,
  DCBA;

  /** Joins registers into the value's bits. */
  public long join(int[] registers, int offset, int words) {
    long bits = 0;
    for (int i = 0; i < words; i++) {
      bits = bits << 16 | swapBytesIfNeeded(registers[offset + registerIndex(i, words)]);
    }
    return bits;
  }

  void split(long bits, int[] registers, int offset, int words) {
    for (int i = 0; i < words; i++) {
      registers[offset + registerIndex(i, words)] =
          swapBytesIfNeeded((int) (bits >>> (16 * (words - 1 - i))) & 0xFFFF);
    }
  }

  private int registerIndex(int significance, int words) {
    return this == ABCD || this == BADC ? significance : words - 1 - significance;
  }

  private int swapBytesIfNeeded(int word) {
    return this == ABCD || this == CDAB ? word : (word >>> 8 | word << 8) & 0xFFFF;
  }
}
