package gfm.station.design;

import gfm.control.Grid;
import gfm.control.Method;
import gfm.control.Range;
import gfm.cycle.parameter.DesignMethod;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.settings.Settings;
import gfm.station.audit.Refusal;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a request for new values into a whole set of parameters, redesigning where it must. */
public final class Designer {
  /** A stand file has the same minimum, so an exported set can be read again. */
  private static final double LEAST_IMPEDANCE_PU = 1e-4;

  private final Settings settings;
  private final Parameters described;
  private final GainCalculator calculator;
  private final Gate gate;

  /**
   * A designer for one stand.
   *
   * @param described the stand file's line, converter and ask
   * @param weights those of the stand file, for a design by LQR
   */
  public Designer(Settings settings, Parameters described, Method.Lqr weights) {
    this.settings = settings;
    this.described = described;
    calculator = new GainCalculator(settings, weights);
    gate = new Gate(settings);
  }

  public Parameters described() {
    return described;
  }

  /** Computes the gains for the ask in these parameters. A refusal names the nearest that works. */
  public Parameters design(Parameters asked, OperatingConditions now) throws Refusal {
    try {
      return calculator.design(asked, now.grid());
    } catch (Refusal refusal) {
      throw advised(refusal, asked, now);
    }
  }

  /** The gate's verdict on a new design, with its cautions or with the nearest ask that works. */
  public List<String> check(Parameters designed, OperatingConditions now) throws Refusal {
    try {
      List<String> cautions = new ArrayList<>(gate.check(designed, now));
      cautions.addAll(0, Shortfalls.of(settings, designed, now.grid()));
      return cautions;
    } catch (Refusal refusal) {
      throw designed.ask().isInForce() ? advised(refusal, designed, now) : refusal;
    }
  }

  /** That verdict, with the analysis. */
  public Preview analyse(Parameters designed, OperatingConditions now) {
    return Preview.of(settings, designed, now.grid(), () -> check(designed, now));
  }

  /** The analysis of parameters that have been in force. */
  public Preview preview(Parameters used, OperatingConditions now) {
    return Preview.of(settings, used, now.grid(), () -> gate.checkSteadyState(used, now));
  }

  /** What {@link #apply} and the gate would make of a request, with the analysis. */
  public Preview preview(
      Parameters basis, Map<Parameter, Double> values, boolean redesign, OperatingConditions now)
      throws Refusal {
    Parameters next = candidate(basis, values, redesign, now);
    return Preview.of(settings, next, now.grid(), () -> judge(basis, values, redesign, next, now));
  }

  /** The parameters that a request would lead to. It refuses what the gate would refuse. */
  public Parameters rehearse(
      Parameters basis, Map<Parameter, Double> values, boolean redesign, OperatingConditions now)
      throws Refusal {
    Parameters next = candidate(basis, values, redesign, now);
    judge(basis, values, redesign, next, now);
    return next;
  }

  private Parameters candidate(
      Parameters basis, Map<Parameter, Double> values, boolean redesign, OperatingConditions now)
      throws Refusal {
    try {
      return apply(basis, values, redesign, now.grid());
    } catch (Refusal refusal) {
      throw advised(refusal, basis, values, redesign, now);
    }
  }

  private List<String> judge(
      Parameters basis,
      Map<Parameter, Double> values,
      boolean redesign,
      Parameters next,
      OperatingConditions now)
      throws Refusal {
    if (!redesigns(values, redesign)) {
      return gate.checkChange(basis, next, now);
    }
    List<String> cautions = new ArrayList<>(new AskEdit(basis, values, described).cautions());
    cautions.addAll(check(next, now));
    return cautions;
  }

  /**
   * Applies the values. If one is an input of the design, or {@code redesign} is set, the gains are
   * computed anew for the present grid, and a gain among the values then replaces the computed one.
   */
  public Parameters apply(
      Parameters basis, Map<Parameter, Double> values, boolean redesign, Grid grid) throws Refusal {
    Parameters edited = edited(basis, values);
    Parameters designed = basis;
    if (redesigns(values, redesign)) {
      Parameters asked = new AskEdit(basis, values, described).asked();
      boolean keepsGains = asked.ask().method() == DesignMethod.MANUAL;
      designed = keepsGains ? byHand(asked) : calculator.design(asked, grid);
      requireChangesInBounds(edited, designed, "The design's ");
      Map<Parameter, Double> gains = new HashMap<>(values);
      gains.keySet().removeIf(each -> each.kind() != Parameter.Kind.GAIN);
      edited = designed.with(gains);
    }
    boolean sameDroops =
        edited.droop().equals(designed.droop()) || edited.ask().method() == DesignMethod.DROOP;
    return edited.tuning().equals(designed.tuning()) && sameDroops ? edited : byHand(edited);
  }

  private static Parameters byHand(Parameters parameters) {
    return parameters.with(Map.of(Parameter.DESIGNED, 0.0));
  }

  private Parameters edited(Parameters basis, Map<Parameter, Double> values) throws Refusal {
    for (Map.Entry<Parameter, Double> value : values.entrySet()) {
      requireSettable(value.getKey(), value.getValue());
    }
    Parameters edited;
    try {
      edited = basis.with(values);
    } catch (IllegalArgumentException e) {
      throw new Refusal(Refusal.Kind.UNSAFE, "Not possible: " + e.getMessage() + ".");
    }
    if (!edited.line().equals(basis.line())
        && edited.line().resistancePu() + edited.line().reactancePu() < LEAST_IMPEDANCE_PU) {
      throw new Refusal(
          Refusal.Kind.UNSAFE,
          "The line's resistance and reactance must add up to at least "
              + Text.number(LEAST_IMPEDANCE_PU)
              + " pu.");
    }
    return edited;
  }

  /** The cautions about the result of {@link #apply}, other than the gate's. */
  public List<String> cautions(
      Parameters basis, Map<Parameter, Double> values, Parameters applied, Grid grid)
      throws Refusal {
    List<String> cautions = new ArrayList<>(new AskEdit(basis, values, described).cautions());
    cautions.addAll(Shortfalls.of(settings, applied, grid));
    return cautions;
  }

  /** Adds the nearest ask that works to the refusal of a request, if that was for a design. */
  public Refusal advised(
      Refusal refusal,
      Parameters basis,
      Map<Parameter, Double> values,
      boolean redesign,
      OperatingConditions now) {
    boolean givesGains =
        values.keySet().stream()
            .anyMatch(
                each -> Parameter.K.contains(each) || each == Parameter.KP || each == Parameter.KQ);
    if (refusal.kind() != Refusal.Kind.UNSAFE || !redesigns(values, redesign) || givesGains) {
      return refusal;
    }
    try {
      edited(basis, values);
      return advised(refusal, new AskEdit(basis, values, described).asked(), now);
    } catch (Refusal noAsk) {
      return refusal;
    }
  }

  private Refusal advised(Refusal refusal, Parameters asked, OperatingConditions now) {
    return new Refusal(
        refusal.kind(), refusal.reason() + new NearestAsk(settings, calculator, now).advice(asked));
  }

  public static boolean redesigns(Map<Parameter, Double> values, boolean redesign) {
    return redesign
        || values.keySet().stream().anyMatch(each -> each.kind() == Parameter.Kind.DESIGN);
  }

  public void requireSettable(Parameter parameter, double value) throws Refusal {
    if (!parameter.isWritable()) {
      String source =
          parameter.kind() == Parameter.Kind.RESULT
              ? "is a result of the design"
              : "comes from the stand file or from identification,";
      throw new Refusal(
          Refusal.Kind.INVALID, parameter.path() + " " + source + " and cannot be set.");
    }
    if (!Double.isFinite(value)) {
      throw new Refusal(
          Refusal.Kind.UNSAFE, parameter.path() + " must be a finite number, not " + value + ".");
    }
    if (!parameter.bounds().contains(value)) {
      // A setpoint's range on this stand is narrower, and is what the user needs to know.
      Range range = settings.limits().setpoints().getOrDefault(parameter, parameter.bounds());
      throw outside("", parameter, value, range);
    }
    List<String> choices = parameter.quantity().choices();
    if (!choices.isEmpty() && !parameter.quantity().isChoice(value)) {
      throw new Refusal(
          Refusal.Kind.INVALID,
          parameter.path() + " must be one of " + String.join(", ", choices) + ".");
    }
  }

  /**
   * Checks only the values that change, since an earlier release may have stored one out of bounds.
   */
  public static void requireChangesInBounds(Parameters basis, Parameters next, String messagePrefix)
      throws Refusal {
    for (Parameter parameter : next.differencesFrom(basis)) {
      if (!parameter.bounds().contains(next.get(parameter))) {
        throw outside(messagePrefix, parameter, next.get(parameter), parameter.bounds());
      }
    }
  }

  private static Refusal outside(
      String messagePrefix, Parameter parameter, double value, Range range) {
    String unit = (" " + parameter.unit().symbol()).stripTrailing();
    return new Refusal(
        Refusal.Kind.UNSAFE,
        messagePrefix
            + parameter.path()
            + " = "
            + Text.number(value, 9)
            + unit
            + " is outside its range of "
            + Text.number(range.min())
            + " to "
            + Text.number(range.max())
            + unit
            + ".");
  }
}
