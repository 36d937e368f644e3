package gfm.station.design;

import gfm.control.DesignException;
import gfm.control.LinearModel;
import gfm.control.PoleSpec;
import gfm.cycle.parameter.DesignMethod;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.settings.Settings;
import gfm.numerics.Decimals;
import gfm.numerics.NearestPoint;
import gfm.station.audit.Refusal;
import gfm.support.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Finds what to ask for in place of a refused design. It names only what has passed the gate. */
final class NearestAsk {
  /** The search starts from a usual ask for the link, made slower by each of these in turn. */
  private static final double[] SLOWNESS = {1, 3, 0.3, 10, 30};

  private static final double USUAL_FILTER_SECONDS = 0.05;

  /**
   * On the gate's margins, so that the ask still passes when the measured point has moved a little.
   */
  private static final double SPARE = 1.02;

  private final Settings settings;
  private final GainCalculator calculator;
  private final OperatingConditions now;
  private final Gate gate;

  NearestAsk(Settings settings, GainCalculator calculator, OperatingConditions now) {
    this.settings = settings;
    this.calculator = calculator;
    this.now = now;
    Settings.Margin margin = settings.margin();
    gate =
        new Gate(
            settings.with(
                new Settings.Margin(
                    SPARE * margin.decayPerSecond(), Math.min(1, SPARE * margin.damping()))));
  }

  /** Sentences to add to the refusal. */
  String advice(Parameters asked) {
    DesignMethod method = asked.ask().method();
    if (method == DesignMethod.MANUAL) {
      return "";
    }
    boolean hasNoNeighbour = method == DesignMethod.PAPER || method == DesignMethod.LQR;
    Optional<Parameters> same = hasNoNeighbour ? Optional.empty() : nearest(asked);
    if (same.isPresent() || method == DesignMethod.SAMPLED) {
      return same.map(found -> " The nearest ask that works is " + found.ask().asKeys() + ".")
          .orElseGet(() -> noAsk(asked));
    }
    return nearest(asked.with(Map.of(Parameter.METHOD, DesignMethod.SAMPLED.code())))
        .map(
            found ->
                weakness(asked)
                    + " Use the default method. The nearest ask that works is method: sampled, "
                    + found.ask().asKeys()
                    + ".")
        .orElseGet(() -> noAsk(asked));
  }

  /** Empty if the setpoints or the line are at fault, since the refusal says so itself. */
  private String noAsk(Parameters asked) {
    try {
      LinearModel.at(asked.plant(settings.bases(), now.grid()), asked.setpoints()).angleEstimate();
      return settings.limits().setpoints().entrySet().stream()
              .allMatch(range -> range.getValue().contains(asked.get(range.getKey())))
          ? " No other ask was found that works. Check that the line can carry the setpoints with some reserve. Then check the droops, the period, the delay, the filter and the gate's margins."
          : "";
    } catch (DesignException e) {
      return "";
    }
  }

  private String weakness(Parameters asked) {
    if (asked.ask().method() != DesignMethod.PAPER) {
      return "";
    }
    String why =
        " The paper's method leaves out the link's delay and the line's resonance, and it chooses the three free gains for well-conditioned eigenvectors alone.";
    try {
      double k21 = calculator.design(asked, now.grid()).get(Parameter.K21);
      return why + " Here that gives k21 = " + Text.number(k21, 3) + ".";
    } catch (Refusal noGains) {
      return why;
    }
  }

  private Optional<Parameters> nearest(Parameters asked) {
    List<Parameter> inputs =
        asked.ask().inputs().stream().filter(each -> asked.get(each) > 0).toList();
    Function<double[], Parameters> at =
        values ->
            asked.with(
                inputs.stream()
                    .collect(Collectors.toMap(each -> each, each -> values[inputs.indexOf(each)])));
    List<double[]> anchors =
        DoubleStream.of(SLOWNESS)
            .mapToObj(
                slowness ->
                    inputs.stream().mapToDouble(each -> usual(each, asked, slowness)).toArray())
            .toList();
    return NearestPoint.find(
            inputs.stream().mapToDouble(asked::get).toArray(),
            anchors,
            values -> works(at.apply(values)))
        .map(at);
  }

  private double usual(Parameter input, Parameters asked, double slowness) {
    PoleSpec spec = PoleSpec.usualFor(settings.loop(asked, now.grid()).sampling(), slowness);
    // ω_n² is about ω_b / (2 H |Z|).
    double inertia =
        settings.bases().radiansPerSecond()
            / (2 * asked.line().impedancePu() * Math.pow(spec.dominantPole().abs(), 2));
    double value =
        switch (input) {
          case DAMPING ->
              Math.max(spec.damping(), Decimals.round(1.1 * settings.margin().damping(), 2));
          case SETTLING -> spec.settlingSeconds();
          case THIRD_POLE -> spec.thirdPole();
          case VOLTAGE_SETTLING -> Decimals.round(4 / spec.thirdPole(), 2);
          case INERTIA -> Decimals.round(inertia, 2);
          case POWER_FILTER -> Decimals.round(slowness * USUAL_FILTER_SECONDS, 2);
          default -> 1;
        };
    return input.bounds().clamp(value);
  }

  private boolean works(Parameters asked) {
    try {
      Parameters designed = calculator.design(asked, now.grid());
      Designer.requireChangesInBounds(asked, designed, "");
      gate.check(designed, now);
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }
}
