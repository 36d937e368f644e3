package gfm.simulator;

/**
 * A converter with an LC filter and firmware, in per unit. Its terminals are at the capacitor.
 *
 * @param activeResistancePu the virtual damping resistance of {@link Kind#REACTOR}, applied to the
 *     high-pass filtered current
 * @param currentLimitPu the firmware's limit on the bridge current
 */
public record ConverterModel(
    Kind kind,
    Filter filter,
    Loops loops,
    double activeResistancePu,
    OwnDroop droop,
    double currentLimitPu) {

  /** What the firmware does with the voltage reference. */
  public enum Kind {
    /** Cascaded voltage and current loops hold the capacitor's voltage at the reference. */
    CASCADE,
    /** The bridge produces the reference voltage directly, behind the filter's reactor. */
    REACTOR
  }

  /**
   * The LC filter.
   *
   * @param resistancePu in series with the reactor
   * @param dampingPu the resistance in series with the capacitor
   */
  public record Filter(
      double reactancePu, double resistancePu, double susceptancePu, double dampingPu) {}

  /**
   * The cascade's loops. The current loop also enforces the current limit of either kind.
   *
   * @param voltageHertz the corner of the voltage loop's PI
   * @param feedForward the share of the output current that is added to the current reference
   */
  public record Loops(
      double currentHertz,
      double voltageHertz,
      double feedForward,
      double virtualResistancePu,
      double virtualReactancePu) {}

  /**
   * The converter's own droop: ω = ω_ref − dp p and E = E_ref − dq q, with p and q low-pass
   * filtered.
   */
  public record OwnDroop(double dp, double dq, double filterSeconds) {}

  /** Returns a converter of this kind with typical values. */
  public static ConverterModel usual(Kind kind) {
    return new ConverterModel(
        kind,
        new Filter(kind == Kind.CASCADE ? 0.06 : 0.15, 0.005, 0.04, 0.3),
        new Loops(800, 40, 0.85, 0, 0),
        0.05,
        new OwnDroop(0, 0, 0.02),
        1.8);
  }
}
