package gfm.station;

import gfm.control.DesignException;
import gfm.control.Grid;
import gfm.control.LoopModel;
import gfm.control.Method;
import gfm.control.PoleSpec;
import gfm.control.Range;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.settings.Settings;
import gfm.support.Text;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns a request for new values into a whole set of parameters, redesigning where it must. */
public final class Designer {
  /** A stand file has the same minimum, so an exported set can be read again. */
  private static final double LEAST_IMPEDANCE_PU = 1e-4;

  /** A predicted step that is further than this from the ask is reported. */
  private static final double OVERSHOOT_POINTS = 2;

  private static final double SETTLING_FACTOR = 1.25;

  private final Settings settings;
  private final Method standMethod;

  /** It uses the stand file's design method, unless that method cannot meet the request. */
  public Designer(Settings settings, Method standMethod) {
    this.settings = settings;
    this.standMethod = standMethod;
  }

  /**
   * Applies the values. If one is an input of the design, or {@code redesign} is set, the gains are
   * computed anew for the present grid, and a gain among the values then replaces the computed one.
   */
  public Parameters apply(
      Parameters basis, Map<Parameter, Double> values, boolean redesign, Grid grid) throws Refusal {
    for (Map.Entry<Parameter, Double> value : values.entrySet()) {
      requireSettable(value.getKey(), value.getValue());
    }
    try {
      Parameters edited = basis.with(values);
      if (!edited.line().equals(basis.line())
          && edited.line().resistancePu() + edited.line().reactancePu() < LEAST_IMPEDANCE_PU) {
        throw new Refusal(
            Refusal.Kind.UNSAFE,
            "The line's resistance and reactance must add up to at least "
                + Text.number(LEAST_IMPEDANCE_PU)
                + " pu.");
      }
      if (!redesigns(values, redesign)) {
        return edited;
      }
      Method method =
          method(edited.spec(), !Collections.disjoint(values.keySet(), Parameter.POLE_SPEC));
      Parameters designed =
          edited
              .withTuning(settings.loop(edited, grid).design(edited.setpoints(), method))
              .with(values);
      requireChangesInBounds(edited, designed, "The design's ");
      return designed;
    } catch (IllegalArgumentException e) {
      throw new Refusal(Refusal.Kind.UNSAFE, "Not possible: " + e.getMessage() + ".");
    } catch (DesignException e) {
      throw new Refusal(Refusal.Kind.UNSAFE, String.valueOf(e.getMessage()));
    }
  }

  static boolean redesigns(Map<Parameter, Double> values, boolean redesign) {
    return redesign
        || values.keySet().stream().anyMatch(each -> each.kind() == Parameter.Kind.DESIGN);
  }

  /** A caution if the gains were fitted to a converter's model, and their step misses the ask. */
  public List<String> shortfall(Parameters designed, Grid grid) {
    LoopModel loop = settings.loop(designed, grid);
    if (loop.isIdeal()
        || standMethod instanceof Method.Vsg
        || standMethod instanceof Method.Lqr
        || standMethod instanceof Method.Swing) {
      return List.of();
    }
    PoleSpec asked = designed.spec();
    StepResponse step;
    try {
      step = loop.step(designed.tuning(), designed.setpoints());
    } catch (DesignException e) {
      return List.of(); // The gate gives the reason.
    }
    if (Math.abs(step.overshootPercent() - asked.overshootPercent()) <= OVERSHOOT_POINTS
        && step.settlingSeconds() <= SETTLING_FACTOR * asked.settlingSeconds()) {
      return List.of();
    }
    return List.of(
        "The six gains cannot deliver "
            + response(asked.overshootPercent(), asked.settlingSeconds())
            + " on this converter and link. The nearest stable response has "
            + response(step.overshootPercent(), step.settlingSeconds())
            + ".");
  }

  private static String response(double overshootPercent, double settlingSeconds) {
    return String.format(Locale.ROOT, "%.1f %% overshoot", overshootPercent)
        + (Double.isFinite(settlingSeconds)
            ? " and a settling time of " + Text.number(settlingSeconds, 3) + " s"
            : " and settles very slowly");
  }

  void requireSettable(Parameter parameter, double value) throws Refusal {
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
  }

  /**
   * Checks only the values that change, since an earlier release may have stored one out of bounds.
   */
  static void requireChangesInBounds(Parameters basis, Parameters next, String messagePrefix)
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

  private Method method(PoleSpec spec, boolean specGiven) {
    if (standMethod instanceof Method.Paper) {
      return new Method.Paper(spec);
    }
    if (standMethod instanceof Method.Vsg) {
      return new Method.Vsg(spec);
    }
    boolean weighted = standMethod instanceof Method.Lqr || standMethod instanceof Method.Swing;
    return weighted && !specGiven ? standMethod : new Method.Sampled(spec);
  }
}
