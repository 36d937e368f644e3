package gfm.cycle.parameter;

import gfm.support.Text;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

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
  /** Written as one of its {@link #choices}. */
  METHOD(Unit.NONE),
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

  /** The words for the values 0, 1, 2 and so on; empty for a quantity that is a number. */
  public List<String> choices() {
    return this == METHOD ? Stream.of(DesignMethod.values()).map(Text::key).toList() : List.of();
  }

  /**
   * The value of one of the choices, in any case.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public double choose(String word) {
    int index = choices().indexOf(word.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException(
          "'" + Text.printable(word) + "' is not one of " + String.join(", ", choices()) + ".");
    }
    return index;
  }

  /** A choice as its word, and a number with up to so many digits. */
  public String text(double value, int digits) {
    return isChoice(value) ? choices().get((int) value) : Text.number(value, digits);
  }

  public boolean isChoice(double value) {
    return value == Math.rint(value) && value >= 0 && value < choices().size();
  }
}
