package gfm.standfile;

import static java.util.Objects.requireNonNull;

import gfm.control.Droop;
import gfm.control.Gains;
import gfm.control.Line;
import gfm.control.Method;
import gfm.control.PoleSpec;
import gfm.control.Setpoints;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.settings.Limits;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.support.Text;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Reads the line, droop, setpoints and design sections. */
final class ControlReader {
  private enum MethodName {
    SAMPLED,
    PAPER,
    LQR,
    VSG,
    MANUAL
  }

  private static final Droop USUAL_DROOP = new Droop(Droop.Pairing.P_F_Q_V, 0.01, 0.05);

  private final PerUnit units;

  ControlReader(PerUnit units) {
    this.units = units;
  }

  /** A stand that only monitors may leave out the line and the droops. */
  Stand.Control read(Section top, Limits limits, boolean onlyMonitors) {
    Line line =
        onlyMonitors && !top.has("line")
            ? LineReader.USUAL
            : new LineReader(units)
                .read(top.required("line", "{resistance: 0 ohm, inductance: 2.5 mH}").section());
    Droop droop =
        onlyMonitors && !top.has("droop")
            ? USUAL_DROOP
            : droop(top.required("droop", "{dp: 1 %, dq: 5 %}").section());
    Map<Parameter, Double> keyed = new ParameterReader(units, limits).read(top);
    ToDoubleFunction<Parameter> value = parameter -> requireNonNull(keyed.get(parameter));
    Section design = top.get("design").section();
    PoleSpec spec = spec(design, value.applyAsDouble(Parameter.SETTLING));
    Method method = method(design, spec);
    return new Stand.Control(
        line,
        droop,
        new Setpoints(
            value.applyAsDouble(Parameter.P_SET),
            value.applyAsDouble(Parameter.Q_SET),
            value.applyAsDouble(Parameter.V_SET),
            value.applyAsDouble(Parameter.OMEGA_SET)),
        method,
        spec,
        manual(design.get("kp"), method),
        manual(design.get("kq"), method),
        Map.copyOf(keyed));
  }

  private Droop droop(Section droop) {
    Droop.Pairing pairing =
        droop
            .get("pairing")
            .choice(List.of(Droop.Pairing.values()), Droop.Pairing::label, Droop.Pairing.P_F_Q_V);
    return new Droop(
        pairing,
        BareDroop.read(
            droop.required("dp", "1 %"),
            units.activeDroop(pairing),
            0.01,
            ParameterReader.bounds(Parameter.DP)),
        BareDroop.read(
            droop.required("dq", "5 %"),
            units.reactiveDroop(pairing),
            0.05,
            Bounds.between(pairing == Droop.Pairing.P_V_Q_F ? -1 : 0, 1)));
  }

  private static PoleSpec spec(Section design, double settlingSeconds) {
    design.notBoth("damping", "overshoot");
    double damping =
        design.get("overshoot").isPresent()
            ? PoleSpec.dampingFor(
                design.get("overshoot").quantity(Dimension.PERCENT, 5, Bounds.between(0, 95)))
            : design.get("damping").number(0.707, ParameterReader.bounds(Parameter.DAMPING));
    // The paper's table gives the pole as −20 and its equation as a = 20. Both mean the same.
    double third =
        Math.abs(design.get("third-pole").quantity(Dimension.RATE, 20, Bounds.between(-1e5, 1e5)));
    if (third == 0) {
      design.get("third-pole").fault("it must not be zero.");
    }
    return new PoleSpec(damping, settlingSeconds, third == 0 ? 20 : third);
  }

  private static Method method(Section design, PoleSpec spec) {
    MethodName name = design.get("method").choice(MethodName.SAMPLED);
    Map.of(
            "gains",
            MethodName.MANUAL,
            "kp",
            MethodName.MANUAL,
            "kq",
            MethodName.MANUAL,
            "state-weights",
            MethodName.LQR,
            "input-weights",
            MethodName.LQR,
            "inertia",
            MethodName.VSG,
            "damping-factor",
            MethodName.VSG)
        .forEach(
            (key, owner) -> {
              if (design.get(key).isPresent() && name != owner) {
                design
                    .get(key)
                    .fault(
                        "this would be ignored. Remove it, or set method: "
                            + Text.key(owner)
                            + ".");
              }
            });
    return switch (name) {
      case SAMPLED -> new Method.Sampled(spec);
      case PAPER -> new Method.Paper(spec);
      case LQR -> {
        double[] q =
            numbers(
                design.get("state-weights"),
                design.get("state-weights").items(),
                Bounds.POSITIVE,
                1e4,
                1e4,
                1);
        double[] r =
            numbers(
                design.get("input-weights"),
                design.get("input-weights").items(),
                Bounds.POSITIVE,
                1e4,
                25);
        yield new Method.Lqr(q[0], q[1], q[2], r[0], r[1]);
      }
      case VSG ->
          design.has("inertia") || design.has("damping-factor")
              ? swing(design, spec)
              : new Method.Vsg(spec);
      case MANUAL -> {
        Value gains = design.required("gains", "[[1, 0, 0.02], [0, 13, 0]]");
        yield new Method.Manual(
            Gains.of(
                numbers(
                    gains,
                    gains.items().stream().flatMap(row -> row.items().stream()).toList(),
                    Bounds.ANY,
                    new double[6])));
      }
    };
  }

  private static Method swing(Section design, PoleSpec spec) {
    for (String key : List.of("damping", "overshoot")) {
      if (design.has(key)) {
        design
            .get(key)
            .fault(
                "with an inertia, the damping ratio follows from the line. Remove this, and use damping-factor for more damping.");
      }
    }
    return new Method.Swing(
        design.required("inertia", "2 s").quantity(Dimension.TIME, 2, Bounds.aboveZeroUpTo(1000)),
        design.get("damping-factor").quantity(Dimension.RATIO, 0, Bounds.between(0, 1e6)),
        spec.thirdPole());
  }

  private static double[] numbers(
      Value list, List<Value> items, Bounds bounds, double... defaults) {
    if (items.size() != defaults.length) {
      if (list.isPresent()) {
        list.fault(
            "expected "
                + defaults.length
                + " numbers, not "
                + items.size()
                + "."
                + (items.size() > defaults.length
                    ? " A decimal comma counts as two; use a point."
                    : ""));
      }
      return defaults;
    }
    return IntStream.range(0, defaults.length)
        .mapToDouble(i -> items.get(i).number(defaults[i], bounds))
        .toArray();
  }

  private static OptionalDouble manual(Value value, Method method) {
    return value.isPresent() && method instanceof Method.Manual
        ? OptionalDouble.of(value.number(0, Bounds.ANY))
        : OptionalDouble.empty();
  }
}
