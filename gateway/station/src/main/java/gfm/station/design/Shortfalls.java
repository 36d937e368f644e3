package gfm.station.design;

import gfm.control.DesignException;
import gfm.control.Droop;
import gfm.control.Grid;
import gfm.control.LoopModel;
import gfm.control.OperatingPoint;
import gfm.control.PoleSpec;
import gfm.control.Setpoints;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Ask;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.settings.LimiterRates;
import gfm.cycle.settings.Settings;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Says where the predicted steps of accepted gains miss their ask. */
final class Shortfalls {
  /**
   * A fitted step is reported if it overshoots otherwise than asked, or settles this much later.
   */
  private static final double OVERSHOOT_POINTS = 2;

  private static final double SETTLING_FACTOR = 1.25;

  private Shortfalls() {}

  static List<String> of(Settings settings, Parameters designed, Grid grid) {
    LoopModel loop = settings.loop(designed, grid);
    List<String> cautions = new ArrayList<>();
    Ask ask = designed.ask();
    try {
      if (ask.isInForce() && ask.method().placesPoles()) {
        StepResponse step = loop.askedStep(designed.tuning(), designed.setpoints());
        ofAskedStep(designed.spec(), step, loop).ifPresent(cautions::add);
        ofSlewLimit(settings, designed, step, loop).ifPresent(cautions::add);
        ofLimiter(settings, designed, step, loop).ifPresent(cautions::add);
      }
      if (ask.isInForce() && ask.inputs().contains(Parameter.VOLTAGE_SETTLING)) {
        ofVoltageLoop(designed, loop).ifPresent(cautions::add);
      }
    } catch (DesignException e) {
      return List.of(); // The gate gives the reason.
    }
    return cautions;
  }

  private static Optional<String> ofAskedStep(PoleSpec asked, StepResponse step, LoopModel loop) {
    boolean fitsWell =
        !loop.isIdeal()
            && Math.abs(step.overshootPercent() - asked.overshootPercent()) <= OVERSHOOT_POINTS
            && step.settlingSeconds() <= SETTLING_FACTOR * asked.settlingSeconds();
    if (fitsWell || asked.isMetBy(step)) {
      return Optional.empty();
    }
    String wanted = response(asked.overshootPercent(), asked.settlingSeconds());
    String got = response(step.overshootPercent(), step.settlingSeconds());
    return Optional.of(
        loop.isIdeal()
            ? "The paper's method does not deliver "
                + wanted
                + " on this line and link. The predicted step has "
                + got
                + ". The default method, sampled, allows for both."
            : "The six gains cannot deliver "
                + wanted
                + " on this converter and link. The nearest stable response has "
                + got
                + ".");
  }

  private static Optional<String> ofSlewLimit(
      Settings settings, Parameters designed, StepResponse free, LoopModel loop)
      throws DesignException {
    double slew = settings.limits().references().frequencySlewPerSecond();
    StepResponse limited = loop.askedStep(designed.tuning(), designed.setpoints(), slew);
    if (Math.abs(limited.overshootPercent() - free.overshootPercent()) <= OVERSHOOT_POINTS / 2
        && limited.settlingSeconds() <= SETTLING_FACTOR * free.settlingSeconds()) {
      return Optional.empty();
    }
    return Optional.of(
        "Under limits.slew.frequency, "
            + span(free)
            + " is predicted to have "
            + response(limited.overshootPercent(), limited.settlingSeconds())
            + ". A smaller step is affected less.");
  }

  /** The limiter lets the angle's power near its bound no faster than α (bound − power). */
  private static Optional<String> ofLimiter(
      Settings settings, Parameters designed, StepResponse step, LoopModel loop)
      throws DesignException {
    if (!LimiterRates.isOn(designed) || designed.droop().pairing() != Droop.Pairing.P_F_Q_V) {
      return Optional.empty();
    }
    double limit = designed.get(Parameter.LIMITER_CURRENT);
    Setpoints from = designed.setpoints();
    OperatingPoint end =
        OperatingPoint.solve(loop.plant(), from.withP(from.p() + step.to() - step.from()));
    double bound = Math.sqrt(Math.max(0, Math.pow(limit * end.voltage(), 2) - end.q() * end.q()));
    double rate = LimiterRates.perSecond(settings, designed, loop.sampling().periodSeconds());
    double[] p = step.values();
    double side = Math.signum(step.to() - step.from());
    for (int k = 1; k < p.length; k++) {
      if (side * (p[k] - p[k - 1]) / step.intervalSeconds() > rate * (bound - side * p[k])) {
        return Optional.of(
            "The limiter, at "
                + Text.number(limit)
                + " pu, would hold back "
                + span(step)
                + ". The prediction is for steps that stay clear of it.");
      }
    }
    return Optional.empty();
  }

  private static String span(StepResponse step) {
    return String.format(Locale.ROOT, "a step from %.2f to %.2f pu", step.from(), step.to());
  }

  private static Optional<String> ofVoltageLoop(Parameters designed, LoopModel loop)
      throws DesignException {
    boolean movesQ = designed.droop().pairing() == Droop.Pairing.P_F_Q_V;
    StepResponse step =
        movesQ
            ? loop.reactiveStep(designed.tuning(), designed.setpoints())
            : loop.step(designed.tuning(), designed.setpoints());
    double asked = designed.get(Parameter.VOLTAGE_SETTLING);
    if (step.settlingSeconds() <= SETTLING_FACTOR * asked + 2 * loop.sampling().lagSeconds()) {
      return Optional.empty();
    }
    return Optional.of(
        "A step of "
            + (movesQ ? "q" : "p")
            + " is predicted to settle in "
            + Text.number(step.settlingSeconds(), 3)
            + " s, not in the asked "
            + Text.number(asked, 3)
            + " s. It also waits for the angle, which moves at the pace of the other power"
            + (loop.isIdeal() ? ", and for the line's ringing." : ", and for the converter."));
  }

  private static String response(double overshootPercent, double settlingSeconds) {
    return String.format(Locale.ROOT, "%.1f %% overshoot", overshootPercent)
        + (Double.isFinite(settlingSeconds)
            ? " and a settling time of " + Text.number(settlingSeconds, 3) + " s"
            : " and settles very slowly");
  }
}
