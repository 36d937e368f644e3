package gfm.cycle.parameter;

/**
 * What a declared number measures. This decides the unit that it is published in, and the units
 * that a user may write it in.
 */
public enum Quantity {
  ACTIVE_POWER(Unit.PER_UNIT),
  REACTIVE_POWER(Unit.PER_UNIT),
  VOLTAGE(Unit.PER_UNIT),
  CURRENT(Unit.PER_UNIT),
  FREQUENCY(Unit.PER_UNIT),
  RESISTANCE(Unit.PER_UNIT),
  /** May also be written as an inductance. */
  REACTANCE(Unit.PER_UNIT),
  /** Written in pu or in percent. */
  PER_UNIT(Unit.PER_UNIT),
  /** Written in pu, in percent or as a plain number. */
  RATIO(Unit.PER_UNIT),
  ANGLE(Unit.RADIAN),
  TIME(Unit.SECOND),
  RATE(Unit.PER_SECOND),
  /** This and the gains are written as plain numbers. */
  NUMBER(Unit.NONE),
  GAIN_PER_SECOND(Unit.PER_SECOND),
  GAIN_PER_UNIT(Unit.PER_UNIT),
  GAIN_RADIANS(Unit.RADIAN);

  private final Unit unit;

  Quantity(Unit unit) {
    this.unit = unit;
  }

  public Unit unit() {
    return unit;
  }
}
