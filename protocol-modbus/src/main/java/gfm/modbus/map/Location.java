package gfm.modbus.map;

/**
 * Where one number is stored in a device. A field that does not apply is {@link #NONE}.
 *
 * @param address on the wire, or the offset from the ID register if a SunSpec model is named
 * @param bit one bit of the value, 0 being the least significant
 * @param scaleFactor the address of a register in the same table that holds a power of ten; it is
 *     counted in the same way as {@code address}
 * @param noValue the stored number that means "not available"; NaN if there is none
 */
public record Location(
    Table table,
    int address,
    DataType type,
    WordOrder order,
    int bit,
    int scaleFactor,
    int model,
    double noValue) {
  public static final int NONE = -1;

  public Location(
      Table table,
      int address,
      DataType type,
      WordOrder order,
      int bit,
      int scaleFactor,
      int model) {
    this(table, address, type, order, bit, scaleFactor, model, Double.NaN);
  }

  /** A whole value at a wire address. */
  public static Location of(Table table, int address, DataType type, WordOrder order) {
    return new Location(table, address, type, order, NONE, NONE, NONE);
  }

  /** The first address after the value. */
  public int end() {
    return address + type.words();
  }

  /** The same place, moved by this many registers. */
  public Location shifted(int by) {
    return new Location(
        table,
        address + by,
        type,
        order,
        bit,
        scaleFactor == NONE ? NONE : scaleFactor + by,
        model,
        noValue);
  }

  /** The same address in another table. */
  public Location in(Table other) {
    return new Location(other, address, type, order, bit, scaleFactor, model, noValue);
  }

  /** The same first register, decoded in another way. */
  public Location as(DataType otherType, WordOrder otherOrder) {
    return new Location(table, address, otherType, otherOrder, bit, scaleFactor, model, noValue);
  }

  /** Whether the two locations overlap. Different bits of the same value do not overlap. */
  public boolean overlaps(Location other) {
    boolean sameValue = address == other.address && type == other.type && order == other.order;
    boolean otherBit = sameValue && bit != NONE && other.bit != NONE && bit != other.bit;
    return table == other.table
        && model == other.model
        && address < other.end()
        && other.address < end()
        && !otherBit;
  }

  /** The number that starts at this index of the registers, before any scale factor. */
  public double decode(int[] registers, int index) {
    long bits = order.join(registers, index, type.words());
    if ((model != NONE && type.isSentinel(bits)) || type.number(bits) == noValue) {
      return Double.NaN;
    }
    return bit == NONE ? type.number(bits) : (double) ((bits >>> bit) & 1);
  }

  /** Stores a number, which must fit the type. A single bit is ORed into the existing value. */
  public void encode(double value, int[] registers, int index) {
    long bits =
        bit == NONE
            ? type.bits(value)
            : order.join(registers, index, type.words()) | (value != 0 ? 1L << bit : 0);
    order.split(bits, registers, index, type.words());
  }
}
