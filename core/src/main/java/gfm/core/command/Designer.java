package gfm.core.command;

import gfm.control.Design;
import gfm.control.DesignException;
import gfm.control.Grid;
import gfm.control.Method;
import gfm.control.PoleSpec;
import gfm.core.Parameter;
import gfm.core.Parameters;
import gfm.core.Settings;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** Turns a request for new values into a whole set of parameters, redesigning where it must. */
public final class Designer {
  private static final Set<Parameter> SPECIFICATION =
      EnumSet.of(Parameter.DAMPING, Parameter.SETTLING, Parameter.THIRD_POLE);

  private final Settings settings;
  private final Method standMethod;

  /** A designer that keeps to the stand file's method where that can meet the request. */
  public Designer(Settings settings, Method standMethod) {
    this.settings = settings;
    this.standMethod = standMethod;
  }

  /**
   * Applies the values. If one is an input of the design, or {@code redesign} is set, the gains are
   * computed anew for the present grid, and any gain among the values is then laid over them.
   */
  public Parameters apply(
      Parameters basis, Map<Parameter, Double> values, boolean redesign, Grid grid) throws Refusal {
    for (Map.Entry<Parameter, Double> value : values.entrySet()) {
      requireSettable(value.getKey(), value.getValue());
    }
    try {
      Parameters edited = basis.with(values);
      if (!redesign
          && values.keySet().stream().noneMatch(each -> each.kind() == Parameter.Kind.DESIGN)) {
        return edited;
      }
      Method method = method(edited.spec(), !Collections.disjoint(values.keySet(), SPECIFICATION));
      Design design =
          Design.of(
              edited.plant(settings.bases(), grid),
              edited.setpoints(),
              settings.sampling(),
              method);
      return edited.withTuning(design.tuning()).with(values);
    } catch (IllegalArgumentException e) {
      throw new Refusal(Refusal.Kind.UNSAFE, "Not possible: " + e.getMessage() + ".");
    } catch (DesignException e) {
      throw new Refusal(Refusal.Kind.UNSAFE, String.valueOf(e.getMessage()));
    }
  }

  static void requireSettable(Parameter parameter, double value) throws Refusal {
    if (parameter.kind() == Parameter.Kind.RESULT) {
      throw new Refusal(
          Refusal.Kind.INVALID, parameter.path() + " is a result of the design and cannot be set.");
    }
    if (!Double.isFinite(value)) {
      throw new Refusal(
          Refusal.Kind.UNSAFE, parameter.path() + " must be a finite number, not " + value + ".");
    }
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
