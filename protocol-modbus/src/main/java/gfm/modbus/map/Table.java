package gfm.modbus.map;

/** Modbus's four address spaces. */
public enum Table {
  INPUT,
  HOLDING,
  COIL,
  DISCRETE;

  public boolean holdsBits() {
    return this == COIL || this == DISCRETE;
  }

  public boolean isWritable() {
    return this == HOLDING || this == COIL;
  }
}
