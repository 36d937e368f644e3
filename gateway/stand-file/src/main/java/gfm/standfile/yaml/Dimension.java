package gfm.standfile.yaml;

import gfm.support.Text;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The units in which one kind of quantity may be written, the first being its base unit. */
public final class Dimension {
  public static final Dimension TIME =
      of("s")
          .and("ms", 1e-3)
          .and("us", 1e-6)
          .and("sec", 1)
          .and("min", 60)
          .and("h", 3600)
          .ignoringCaseOfM();
  public static final Dimension INDUCTANCE =
      of("H").and("mH", 1e-3).and("uH", 1e-6).ignoringCaseOfM();
  public static final Dimension CAPACITANCE =
      of("F").and("mF", 1e-3).and("uF", 1e-6).ignoringCaseOfM();
  public static final Dimension IMPEDANCE = of("ohm").and("mohm", 1e-3);
  public static final Dimension VOLTAGE = of("V").and("kV", 1e3).and("mV", 1e-3);
  public static final Dimension CURRENT = of("A").and("kA", 1e3).and("mA", 1e-3);

  /** For values that are RMS. A peak or instantaneous value must not be given in Vrms. */
  public static final Dimension RMS_VOLTAGE =
      VOLTAGE.and("Vrms", 1).and("VAC", 1).and("kVrms", 1e3).and("kVAC", 1e3);

  public static final Dimension RMS_CURRENT = CURRENT.and("Arms", 1).and("AAC", 1);
  public static final Dimension FREQUENCY = of("Hz").and("mHz", 1e-3).and("rad/s", 0.5 / Math.PI);
  public static final Dimension RATING =
      of("VA").and("kVA", 1e3).and("MVA", 1e6).and("W", 1).and("kW", 1e3).and("MW", 1e6);
  public static final Dimension POWER = of("W").and("kW", 1e3).and("MW", 1e6);
  public static final Dimension REACTIVE_POWER = of("var").and("kvar", 1e3).and("Mvar", 1e6);
  public static final Dimension ANGLE = of("rad").and("deg", Math.PI / 180).and("°", Math.PI / 180);
  public static final Dimension PERCENT = of("%");
  public static final Dimension PER_UNIT = of("pu").and("%", 0.01);
  public static final Dimension RATE = of("/s").and("1/s", 1).and("rad/s", 1).and("", 1);

  public static final Dimension SIZE =
      of("B")
          .and("kB", 1e3)
          .and("MB", 1e6)
          .and("GB", 1e9)
          .and("MiB", 0x1p20)
          .and("GiB", 0x1p30)
          .ignoringCaseOfM();

  /** A ratio, which needs no unit. */
  public static final Dimension RATIO = PER_UNIT.and("", 1);

  private final Map<String, Double> factors;
  private final boolean ignoresCaseOfM;

  private Dimension(Map<String, Double> factors, boolean ignoresCaseOfM) {
    this.factors = factors;
    this.ignoresCaseOfM = ignoresCaseOfM;
  }

  public static Dimension of(String baseUnit) {
    return new Dimension(Map.of(baseUnit, 1.0), false);
  }

  /** With one more unit, which is this many base units. */
  public Dimension and(String unit, double factor) {
    Map<String, Double> more = new LinkedHashMap<>(factors);
    more.put(unit, factor);
    return new Dimension(more, ignoresCaseOfM);
  }

  /** The same units and pu, read in per unit of this base. */
  public Dimension inPerUnitOf(double base) {
    Dimension scaled = PER_UNIT;
    for (Map.Entry<String, Double> unit : factors.entrySet()) {
      scaled = scaled.and(unit.getKey(), unit.getValue() / base);
    }
    return new Dimension(scaled.factors, ignoresCaseOfM);
  }

  /** The same units, each per second. */
  public Dimension perSecond() {
    Map<String, Double> rates = new LinkedHashMap<>();
    factors.forEach((unit, factor) -> rates.put(unit + "/s", factor));
    return new Dimension(rates, ignoresCaseOfM);
  }

  /** For units in which m and M cannot be confused: nobody means megaseconds or millibytes. */
  private Dimension ignoringCaseOfM() {
    return new Dimension(factors, true);
  }

  public String baseUnit() {
    return factors.keySet().iterator().next();
  }

  /**
   * A number with its unit, in the base unit.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public double parse(String text) {
    Numbers.Split split = Numbers.split(text);
    if (split.rest().isEmpty() && !factors.containsKey("")) {
      throw new IllegalArgumentException(
          "'" + Text.printable(text) + "' has no unit. Add one of " + units() + ".");
    }
    // In decimal, so that 4 ms and 0.004 s are the very same number.
    return split.number().multiply(BigDecimal.valueOf(factor(split.rest()))).doubleValue();
  }

  /** How many base units this unit is; see {@link #parse}. */
  public double factor(String unit) {
    String plain =
        Normalizer.normalize(unit, Normalizer.Form.NFKC)
            .replace(" ", "")
            .replace('μ', 'u')
            .replaceAll("Ω|(?i:ohms)", "ohm")
            .replaceAll("(?i)p\\.u\\.?", "pu");
    for (Map.Entry<String, Double> known : factors.entrySet()) {
      if (known.getKey().equalsIgnoreCase(plain)) {
        if (!ignoresCaseOfM && !prefixesM(known.getKey()).equals(prefixesM(plain))) {
          throw new IllegalArgumentException(
              "'"
                  + Text.printable(unit)
                  + "' could be milli or mega. Write "
                  + known.getKey()
                  + " if that is meant.");
        }
        return known.getValue();
      }
    }
    throw new IllegalArgumentException(
        "'" + Text.printable(unit) + "' is not a unit for this key. Use one of " + units() + ".");
  }

  /** The m or M that starts the unit, and the one that starts its denominator. */
  private static String prefixesM(String unit) {
    return unit.replaceAll("(?<=[^/])[mM]|[^mM/]", "");
  }

  String units() {
    return factors.keySet().stream()
        .filter(unit -> !unit.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
