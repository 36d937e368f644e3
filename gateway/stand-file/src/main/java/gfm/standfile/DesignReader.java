package gfm.standfile;

import gfm.control.Droop;
import gfm.control.Line;
import gfm.control.Method;
import gfm.control.PoleSpec;
import gfm.cycle.parameter.Ask;
import gfm.cycle.parameter.DesignMethod;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.support.Text;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the design section. */
final class DesignReader {
  /** In the order of the reference page. */
  private static final List<DesignMethod> METHODS =
      List.of(
          DesignMethod.SAMPLED,
          DesignMethod.PAPER,
          DesignMethod.LQR,
          DesignMethod.VSG,
          DesignMethod.DROOP,
          DesignMethod.MANUAL);

  private final Section design;
  private final Map<Parameter, Double> values;
  private final DesignMethod method;

  /** It adds to the values of the parameters that declare a stand key. */
  DesignReader(Section design, Map<Parameter, Double> values) {
    this.design = design;
    this.values = values;
    method = design.get("method").choice(METHODS, Text::key, DesignMethod.SAMPLED);
  }

  Stand.Control read(Line line, Droop droop) {
    refuseIgnoredKeys();
    values.put(Parameter.METHOD, method.code());
    values.put(Parameter.DAMPING, damping());
    values.put(Parameter.THIRD_POLE, thirdPole());
    values.put(Parameter.INERTIA, inertia());
    design.notBoth("third-pole", Parameter.VOLTAGE_SETTLING.key());
    values.put(Parameter.VOLTAGE_SETTLING, optionalSeconds(Parameter.VOLTAGE_SETTLING));
    values.put(Parameter.DP, droop.dp());
    values.put(Parameter.DQ, droop.dq());
    values.put(Parameter.RESISTANCE, line.resistancePu());
    values.put(Parameter.REACTANCE, line.reactancePu());
    Map<Parameter, Double> estimate = new EnumMap<>(Parameter.class);
    if (method == DesignMethod.MANUAL) {
      readGains(estimate);
    }
    return new Stand.Control(
        Parameters.of(droop.pairing(), each -> values.getOrDefault(each, 0.0)),
        weights(),
        Map.copyOf(estimate));
  }

  /** The damping, the settling time and the third pole may always stay, for `gfm compare`. */
  private void refuseIgnoredKeys() {
    List.of("gains", "kp", "kq").forEach(key -> requireMethod(key, DesignMethod.MANUAL::equals));
    List.of("state-weights", "input-weights")
        .forEach(key -> requireMethod(key, DesignMethod.LQR::equals));
    for (Parameter input : Ask.INPUTS) {
      if (!input.isInFirstRelease()) {
        requireMethod(input.key(), each -> each.reads(input));
      }
    }
  }

  private void requireMethod(String key, Predicate<DesignMethod> reads) {
    if (design.get(key).isPresent() && !reads.test(method)) {
      design
          .get(key)
          .fault(
              "this would be ignored. Remove it, or set method: "
                  + METHODS.stream()
                      .filter(reads)
                      .map(Text::key)
                      .collect(Collectors.joining(" or "))
                  + ".");
    }
  }

  private double damping() {
    design.notBoth("damping", "overshoot");
    return design.get("overshoot").isPresent()
        ? PoleSpec.dampingFor(
            design.get("overshoot").quantity(Dimension.PERCENT, 5, Bounds.between(0, 95)))
        : design.get("damping").number(0.707, ParameterReader.bounds(Parameter.DAMPING));
  }

  /** The paper's table gives the pole as −20 and its equation as a = 20. Both mean the same. */
  private double thirdPole() {
    double third =
        Math.abs(design.get("third-pole").quantity(Dimension.RATE, 20, Bounds.between(-1e5, 1e5)));
    if (third == 0) {
      design.get("third-pole").fault("it must not be zero.");
    }
    return third == 0 ? 20 : third;
  }

  private double inertia() {
    if (method.placesPoles()) {
      design.notBoth(Parameter.SETTLING.key(), "inertia");
    } else if (method == DesignMethod.VSG
        && (design.has("inertia") || design.has("damping-factor"))) {
      design.required("inertia", "2 s");
      Stream.of("damping", "overshoot")
          .filter(design::has)
          .forEach(
              key ->
                  design
                      .get(key)
                      .fault(
                          "with an inertia, the damping ratio follows from the line. Remove this, and use damping-factor for more damping, or use method: sampled, which meets both."));
    }
    return optionalSeconds(Parameter.INERTIA);
  }

  /** Zero if it is not asked for. */
  private double optionalSeconds(Parameter input) {
    Value value = design.get(input.key());
    return value.isPresent()
        ? value.quantity(Dimension.TIME, 1, Bounds.aboveZeroUpTo(input.bounds().max()))
        : 0;
  }

  private Method.Lqr weights() {
    Value states = design.get("state-weights");
    Value inputs = design.get("input-weights");
    double[] q = numbers(states, states.items(), Bounds.POSITIVE, 1e4, 1e4, 1);
    double[] r = numbers(inputs, inputs.items(), Bounds.POSITIVE, 1e4, 25);
    return new Method.Lqr(q[0], q[1], q[2], r[0], r[1]);
  }

  private void readGains(Map<Parameter, Double> estimate) {
    Value gains = design.required("gains", "[[1, 0, 0.02], [0, 13, 0]]");
    List<Value> items = gains.items().stream().flatMap(row -> row.items().stream()).toList();
    double[] k = numbers(gains, items, Bounds.ANY, new double[6]);
    for (int i = 0; i < k.length; i++) {
      values.put(Parameter.K.get(i), k[i]);
    }
    for (Parameter each : List.of(Parameter.KP, Parameter.KQ)) {
      if (design.has(each.key())) {
        estimate.put(each, design.get(each.key()).number(0, Bounds.ANY));
      }
    }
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
}
