package gfm.station.design;

import gfm.control.DesignException;
import gfm.control.Gains;
import gfm.control.Grid;
import gfm.control.LinearModel;
import gfm.control.LoopModel;
import gfm.control.Method;
import gfm.control.OperatingPoint;
import gfm.control.PoleSpec;
import gfm.control.Sampling;
import gfm.cycle.parameter.DesignMethod;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.settings.Settings;
import gfm.station.audit.Refusal;
import gfm.support.Text;
import java.util.List;
import java.util.Map;

/** Computes the gains for the ask in a set of parameters. */
final class GainCalculator {
  /** The search for an inertia ends within the first share of it, and fails beyond the second. */
  private static final double EXACT_SHARE = 1e-4;

  private static final double MISSED_SHARE = 0.03;
  private static final int MOST_DESIGNS = 8;

  /**
   * In a voltage loop that settles within fewer lags of the link, the link's pole sets the pace.
   */
  private static final double VOLTAGE_LAGS = 6;

  private final Settings settings;
  private final Method.Lqr weights;

  GainCalculator(Settings settings, Method.Lqr weights) {
    this.settings = settings;
    this.weights = weights;
  }

  /** The same parameters with the gains, and with the poles that follow from the other inputs. */
  Parameters design(Parameters asked, Grid grid) throws Refusal {
    List<Parameter> inputs = asked.ask().inputs();
    try {
      Parameters complete =
          inputs.contains(Parameter.VOLTAGE_SETTLING)
              ? asked.with(Map.of(Parameter.THIRD_POLE, 4 / asked.get(Parameter.VOLTAGE_SETTLING)))
              : asked;
      LoopModel loop = settings.loop(complete, grid);
      if (inputs.contains(Parameter.VOLTAGE_SETTLING)) {
        // Setpoints that the line cannot carry are the first thing to say: no other ask would help.
        OperatingPoint.solve(loop.plant(), asked.setpoints());
        requireLinkFor(asked.get(Parameter.VOLTAGE_SETTLING), loop.sampling());
      }
      return asked.ask().method().placesPoles() && inputs.contains(Parameter.INERTIA)
          ? forInertia(complete, loop)
          : designed(complete, loop);
    } catch (IllegalArgumentException e) {
      throw new Refusal(Refusal.Kind.UNSAFE, "Not possible: " + e.getMessage() + ".");
    } catch (DesignException e) {
      throw new Refusal(Refusal.Kind.UNSAFE, e.problem());
    }
  }

  private static void requireLinkFor(double voltageSettlingSeconds, Sampling link) throws Refusal {
    double least = VOLTAGE_LAGS * (link.lagSeconds() + link.periodSeconds() / 2);
    if (voltageSettlingSeconds < least) {
      throw new Refusal(
          Refusal.Kind.UNSAFE,
          "The link is too slow for this design: its voltage loop needs at least "
              + Text.number(least, 3)
              + " s to settle.");
    }
  }

  /** Looks for the settling time whose design has k11 = 1 / (2 H D_p). */
  private Parameters forInertia(Parameters asked, LoopModel loop) throws DesignException, Refusal {
    double inertia = asked.get(Parameter.INERTIA);
    // Without a delay, ω_n² = ω_b F_c / (2 H D_p b22), and T_s = 4 / (ξ ω_n).
    LinearModel model = LinearModel.at(loop.plant(), asked.setpoints());
    double stiffness = model.fc() / (model.b()[1][1] * asked.droop().frequencyTerm(1, 1));
    double rate =
        Math.sqrt(settings.bases().radiansPerSecond() * Math.abs(stiffness) / (2 * inertia));
    double seconds = 4 / (asked.spec().damping() * rate);
    // A fit to a measured converter is slow, and is not exact enough for a long search.
    double enough = loop.isIdeal() ? EXACT_SHARE : MISSED_SHARE / 3;
    for (int i = 1; ; i++) {
      Parameters found = designed(asked.with(Map.of(Parameter.SETTLING, seconds)), loop);
      double ratio = inertia / found.inertiaSeconds();
      if (Math.abs(ratio - 1) <= (i < MOST_DESIGNS ? enough : MISSED_SHARE)) {
        return found;
      }
      if (i == MOST_DESIGNS) {
        throw new Refusal(
            Refusal.Kind.UNSAFE,
            "No gains give this inertia with this damping. The nearest have an inertia of "
                + Text.number(found.inertiaSeconds(), 3)
                + " s.");
      }
      seconds *= Math.sqrt(ratio);
    }
  }

  private Parameters designed(Parameters asked, LoopModel loop) throws DesignException {
    boolean byHand = asked.ask().method() == DesignMethod.MANUAL;
    return asked
        .withTuning(loop.design(asked.setpoints(), method(asked, loop.sampling())))
        .with(Map.of(Parameter.DESIGNED, byHand ? 0.0 : 1.0));
  }

  private Method method(Parameters asked, Sampling sampling) {
    PoleSpec spec = asked.spec();
    double inertia = asked.get(Parameter.INERTIA);
    return switch (asked.ask().method()) {
      case SAMPLED -> new Method.Sampled(spec);
      case PAPER -> new Method.Paper(spec);
      case LQR -> weights;
      case VSG ->
          inertia > 0
              ? new Method.Swing(inertia, asked.get(Parameter.DAMPING_FACTOR), spec.thirdPole())
              : new Method.Vsg(spec);
      case DROOP -> droop(asked.get(Parameter.POWER_FILTER), sampling.periodSeconds());
      case MANUAL -> new Method.Manual(asked.tuning().gains());
    };
  }

  /**
   * A droop on powers that are filtered over τ is τ dω_u/dt = −e1 and τ dE_u/dt = −e2. The gain (1
   * − e^{−h/τ}) / h gives the sampled law that filter's pole.
   */
  private static Method droop(double filterSeconds, double periodSeconds) {
    double gain = -Math.expm1(-periodSeconds / filterSeconds) / periodSeconds;
    return new Method.Manual(new Gains(gain, 0, 0, 0, gain, 0));
  }
}
