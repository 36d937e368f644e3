package gfm.cycle.parameter;

import gfm.control.AngleEstimate;
import gfm.control.Bases;
import gfm.control.Droop;
import gfm.control.Gains;
import gfm.control.Grid;
import gfm.control.Line;
import gfm.control.Plant;
import gfm.control.PoleSpec;
import gfm.control.Setpoints;
import gfm.control.Tuning;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * One value for every {@link Parameter}. The constructors of the parts refuse what is invalid.
 *
 * @param added the value of each of {@link Parameter#ADDED}, so a new parameter needs no edit here
 */
public record Parameters(
    Setpoints setpoints, Tuning tuning, Droop droop, Line line, PoleSpec spec, List<Double> added) {

  public Parameters {
    added = List.copyOf(added);
    if (added.size() != Parameter.ADDED.size() || !added.stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("every parameter needs a finite value");
    }
  }

  /** Every parameter that is in none of these parts gets its default. */
  public Parameters(Setpoints setpoints, Tuning tuning, Droop droop, Line line, PoleSpec spec) {
    this(
        setpoints,
        tuning,
        droop,
        line,
        spec,
        Parameter.ADDED.stream().map(Parameter::defaultValue).toList());
  }

  /**
   * Builds the set from single values.
   *
   * @throws IllegalArgumentException with a message for the user, if one is invalid
   */
  public static Parameters of(Droop.Pairing pairing, ToDoubleFunction<Parameter> source) {
    double[] v = Parameter.ALL.stream().mapToDouble(source).toArray();
    return new Parameters(
        new Setpoints(
            at(v, Parameter.P_SET),
            at(v, Parameter.Q_SET),
            at(v, Parameter.V_SET),
            at(v, Parameter.OMEGA_SET)),
        new Tuning(
            Gains.of(Parameter.K.stream().mapToDouble(k -> at(v, k)).toArray()),
            new AngleEstimate(
                at(v, Parameter.KP),
                at(v, Parameter.KQ),
                at(v, Parameter.DELTA0),
                at(v, Parameter.P0),
                at(v, Parameter.Q0))),
        new Droop(pairing, at(v, Parameter.DP), at(v, Parameter.DQ)),
        new Line(at(v, Parameter.RESISTANCE), at(v, Parameter.REACTANCE)),
        new PoleSpec(
            at(v, Parameter.DAMPING), at(v, Parameter.SETTLING), at(v, Parameter.THIRD_POLE)),
        Parameter.ADDED.stream().map(each -> at(v, each)).toList());
  }

  /**
   * Builds the set from the values in a journal or a recording. A parameter that was added after
   * the file was written gets its default.
   *
   * @throws IllegalArgumentException if a value is invalid, or one of the first release is missing
   */
  public static Parameters ofStored(Droop.Pairing pairing, Map<String, Double> byPath) {
    return of(
        pairing,
        each ->
            byPath.getOrDefault(
                each.path(), each.isInFirstRelease() ? Double.NaN : each.defaultValue()));
  }

  private static double at(double[] values, Parameter parameter) {
    return values[parameter.ordinal()];
  }

  /** It does not allocate, so the control thread may call it. */
  public double get(Parameter parameter) {
    return switch (parameter) {
      case P_SET -> setpoints.p();
      case Q_SET -> setpoints.q();
      case V_SET -> setpoints.voltage();
      case OMEGA_SET -> setpoints.frequency();
      case K11 -> tuning.gains().k11();
      case K12 -> tuning.gains().k12();
      case K13 -> tuning.gains().k13();
      case K21 -> tuning.gains().k21();
      case K22 -> tuning.gains().k22();
      case K23 -> tuning.gains().k23();
      case KP -> tuning.estimate().kp();
      case KQ -> tuning.estimate().kq();
      case DP -> droop.dp();
      case DQ -> droop.dq();
      case DAMPING -> spec.damping();
      case SETTLING -> spec.settlingSeconds();
      case THIRD_POLE -> spec.thirdPole();
      case RESISTANCE -> line.resistancePu();
      case REACTANCE -> line.reactancePu();
      case DELTA0 -> tuning.estimate().delta0();
      case P0 -> tuning.estimate().p0();
      case Q0 -> tuning.estimate().q0();
      default -> added.get(parameter.ordinal() - Parameter.ADDED.get(0).ordinal());
    };
  }

  /** A copy with these values replaced; see {@link #of}. */
  public Parameters with(Map<Parameter, Double> changes) {
    return of(droop.pairing(), each -> changes.getOrDefault(each, get(each)));
  }

  public Parameters withSetpoints(Setpoints other) {
    return new Parameters(other, tuning, droop, line, spec, added);
  }

  public Parameters withTuning(Tuning other) {
    return new Parameters(setpoints, other, droop, line, spec, added);
  }

  public Plant plant(Bases bases, Grid grid) {
    return new Plant(bases, line, droop, grid);
  }

  /** Whether the line and the converter are those of a measurement. */
  public boolean isMeasured() {
    return get(Parameter.MEASURED_AT) != 0;
  }

  /**
   * These gains on the other's converter. If either was measured, also on the other's line, which
   * belongs to that measurement.
   */
  public Parameters withHardwareOf(Parameters other) {
    boolean withLine = isMeasured() || other.isMeasured();
    return of(
        droop.pairing(),
        each ->
            each.kind() == Parameter.Kind.FIXED || (withLine && Parameter.LINE.contains(each))
                ? other.get(each)
                : get(each));
  }

  public Ask ask() {
    return new Ask(this);
  }

  /** H = 1 / (2 k11 D_p), of the swing equation that has the same k11. */
  public double inertiaSeconds() {
    return 1 / Math.abs(2 * tuning.gains().k11() * droop.frequencyTerm(1, 1));
  }

  /** Whether the two differ at most in their setpoints and in what was asked of the design. */
  public boolean isTunedLike(Parameters other) {
    // By index, since the control thread calls this and an iterator would be garbage.
    for (int i = 0; i < added.size(); i++) {
      if (!added.get(i).equals(other.added.get(i)) && !Ask.includes(Parameter.ADDED.get(i))) {
        return false;
      }
    }
    return tuning.equals(other.tuning) && droop.equals(other.droop) && line.equals(other.line);
  }

  /** The parameters whose values are not the other's. */
  public List<Parameter> differencesFrom(Parameters other) {
    return Parameter.ALL.stream().filter(each -> get(each) != other.get(each)).toList();
  }

  /** Every value by its path, as files and the API hold them. */
  public Map<String, Double> byPath() {
    Map<String, Double> values = new LinkedHashMap<>();
    Parameter.ALL.forEach(each -> values.put(each.path(), get(each)));
    return values;
  }

  /** These values as {@code Gains.K11=1.0027, …}. */
  public String describe(Collection<Parameter> which) {
    return which.stream()
        .map(each -> each.path() + "=" + each.quantity().text(get(each), 9))
        .collect(Collectors.joining(", "));
  }
}
