package gfm.cycle.parameter;

import gfm.control.Bases;

/** The unit of a published number. */
public enum Unit {
  NONE(""),
  PER_UNIT("pu"),
  RADIAN("rad"),
  SECOND("s"),
  PER_SECOND("1/s"),
  WATT("W"),
  VAR("var"),
  VOLT("V"),
  AMPERE("A"),
  HERTZ("Hz");

  private final String symbol;

  Unit(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  /** How many of this unit make one per unit; 1 where the unit has no base. */
  public double base(Bases bases) {
    return switch (this) {
      case WATT, VAR -> bases.powerVa();
      case VOLT -> bases.voltageVolts();
      case AMPERE -> bases.currentAmps();
      case HERTZ -> bases.frequencyHz();
      case NONE, PER_UNIT, RADIAN, SECOND, PER_SECOND -> 1;
    };
  }
}
