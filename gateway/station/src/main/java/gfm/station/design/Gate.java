package gfm.station.design;

import gfm.control.Complex;
import gfm.control.DesignException;
import gfm.control.LoopModel;
import gfm.control.OperatingPoint;
import gfm.control.Range;
import gfm.control.RippleNotches;
import gfm.control.Sampling;
import gfm.control.StepResponse;
import gfm.control.Tuning;
import gfm.cycle.estimator.RippleCanceller;
import gfm.cycle.estimator.SampleStagger;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.LimiterRates;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import gfm.station.audit.Refusal;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The one check that every change of gains, droops or setpoints has to pass. */
public final class Gate {
  /** A slower growth is taken as the rounding error of a pole on the imaginary axis. */
  private static final double LEAST_GROWTH_PER_SECOND = 0.01;

  private final Settings settings;

  public Gate(Settings settings) {
    this.settings = settings;
  }

  /**
   * Refuses parameters that are out of range, have no operating point, lack the margin, or whose
   * predicted steps do not settle.
   *
   * @return cautions about parameters that pass
   */
  public List<String> check(Parameters candidate, OperatingConditions now) throws Refusal {
    List<String> cautions = checkSteadyState(candidate, now);
    LoopModel loop = settings.loop(candidate, now.grid());
    try {
      Tuning tuning = candidate.tuning();
      requireSettling("of p", loop.step(tuning, candidate.setpoints()));
      requireSettling("of q", loop.reactiveStep(tuning, candidate.setpoints()));
      double slew = settings.limits().references().frequencySlewPerSecond();
      requireSettling(
          "under limits.slew.frequency", loop.askedStep(tuning, candidate.setpoints(), slew));
    } catch (DesignException e) {
      throw unsafe(e.problem());
    }
    return cautions;
  }

  /**
   * The same, but the steps are not predicted again for a loop that is in force already. A step
   * that nobody has asked for must not stand in the way of a new setpoint.
   */
  public List<String> checkChange(Parameters basis, Parameters next, OperatingConditions now)
      throws Refusal {
    boolean sameLoop =
        next.tuning().equals(basis.tuning())
            && settings.loop(next, now.grid()).equals(settings.loop(basis, now.grid()));
    return sameLoop ? checkSteadyState(next, now) : check(next, now);
  }

  private static void requireSettling(String which, StepResponse step) throws Refusal {
    if (!Double.isFinite(step.settlingSeconds())) {
      throw unsafe(
          String.format(
              Locale.ROOT,
              "The loop is stable for small changes, but its predicted step %s from %.2f to %.2f pu %s.",
              which,
              step.from(),
              step.to(),
              Double.isFinite(step.overshootPercent()) ? "does not settle" : "diverges"));
    }
  }

  /** The checks of gains that have passed before, at other setpoints or on another grid. */
  public List<String> checkSteadyState(Parameters candidate, OperatingConditions now)
      throws Refusal {
    for (Parameter setpoint : Parameter.ALL) {
      Range range = settings.limits().setpoints().get(setpoint);
      if (range != null && !range.contains(candidate.get(setpoint))) {
        throw unsafe(
            setpoint.path()
                + " = "
                + Text.number(candidate.get(setpoint))
                + " pu is outside its range of "
                + Text.number(range.min())
                + " to "
                + Text.number(range.max())
                + " pu.");
      }
    }
    LoopModel loop = settings.loop(candidate, now.grid());
    OperatingPoint target;
    try {
      target = OperatingPoint.solve(loop.plant(), candidate.setpoints());
    } catch (DesignException e) {
      throw unsafe(e.problem());
    }
    requireMargin(loop, target, candidate, "target");
    requireStableWithFilter(loop, target, candidate);
    if (now.present().isPresent()) {
      OperatingPoint measured = now.present().get();
      // The angle depends on the line, which the candidate may be changing.
      double delta = candidate.line().angleRadians(measured.p(), measured.q(), measured.voltage());
      requireMargin(
          loop,
          new OperatingPoint(delta, measured.voltage(), measured.p(), measured.q()),
          candidate,
          "present");
    }
    return cautions(target, candidate);
  }

  /**
   * Moves the gains that a trial would fall back on to the present setpoints, if they pass there.
   * Otherwise they keep the setpoints at which they last passed, and a failed trial ends in a trip.
   */
  public ActiveParameters withCheckedFallback(ActiveParameters inForce, OperatingConditions now) {
    Parameters fallback = inForce.fallback();
    if (fallback == null || inForce.canRollBack()) {
      return inForce;
    }
    Parameters moved = fallback.withSetpoints(inForce.parameters().setpoints());
    try {
      checkSteadyState(moved, now);
      return new ActiveParameters(inForce.parameters(), moved);
    } catch (Refusal refusal) {
      return inForce;
    }
  }

  private void requireMargin(
      LoopModel loop, OperatingPoint point, Parameters candidate, String which) throws Refusal {
    Settings.Margin margin = settings.margin();
    double resonance = settings.bases().radiansPerSecond() / 2;
    String where =
        " at the "
            + which
            + " operating point (p = "
            + Text.number(Math.round(100 * point.p()) / 100.0)
            + " pu): ";
    for (Complex pole : loop.stability(point, candidate.tuning()).poles()) {
      if (Double.isNaN(pole.re())) {
        throw unsafe("The loop would be unstable" + where + "the gains are too large to analyse.");
      }
      if (pole.re() > 1e-6) {
        throw unsafe(
            "The loop would be unstable"
                + where
                + mode(pole)
                + " would double every "
                + Text.number(Math.log(2) / pole.re(), 2)
                + " s.");
      }
      if (pole.re() > -Math.max(1e-6, margin.decayPerSecond())) {
        throw unsafe(
            "The loop would be nearly unstable"
                + where
                + mode(pole)
                + " would decay at only "
                + Text.number(Math.max(0, -pole.re()), 2)
                + " /s, and the margin asks for "
                + Text.number(margin.decayPerSecond())
                + " /s.");
      }
      if (Math.abs(pole.im()) < resonance
          && pole.damping() < margin.damping()
          && !isOwnResonance(pole, loop, point)) {
        throw unsafe(
            "The loop would be nearly unstable"
                + where
                + mode(pole)
                + " would have a damping ratio of only "
                + Text.number(pole.damping(), 2)
                + ", and the margin asks for "
                + Text.number(margin.damping())
                + ".");
      }
    }
  }

  /**
   * Whether the converter or the line has this resonance without the gateway too. A slow one must
   * be hardly better damped there. A fast one, which the samples only show as slow, needs no
   * damping.
   */
  private boolean isOwnResonance(Complex pole, LoopModel loop, OperatingPoint point) {
    double sampleRate = 2 * Math.PI / loop.sampling().periodSeconds();
    return loop.openLoopPoles(point).stream()
        .anyMatch(
            own -> {
              double seen = Math.abs(Math.IEEEremainder(own.im(), sampleRate));
              boolean fast = own.im() > settings.bases().radiansPerSecond() / 2;
              return own.im() > 0
                  && Math.abs(Math.abs(pole.im()) / seen - 1) < 0.2
                  && (fast ? pole.re() < 0.2 * own.re() : pole.damping() > 0.8 * own.damping());
            });
  }

  /**
   * Skipped with staggered cycles. The ripple filter then has no notches, because its effect is
   * spread over all frequencies. Also skipped for a device that is slower than the cycle, since its
   * samples are not evenly spaced.
   */
  private void requireStableWithFilter(LoopModel loop, OperatingPoint point, Parameters candidate)
      throws Refusal {
    Sampling sampling = loop.sampling();
    boolean slowDevice = sampling.periodSeconds() > 1.5 * settings.sampling().periodSeconds();
    if (!settings.distortion().filters() || SampleStagger.applies(settings) || slowDevice) {
      return;
    }
    RippleNotches notches =
        RippleCanceller.notches(
            sampling.periodSeconds(),
            settings.bases().radiansPerSecond() * loop.plant().grid().frequency());
    Complex pole = loop.slowestPole(point, candidate.tuning(), notches);
    if (!(pole.re() < LEAST_GROWTH_PER_SECOND)) {
      throw unsafe(
          "The loop would be unstable with the ripple filter: "
              + mode(pole)
              + " would double every "
              + Text.number(Math.log(2) / pole.re(), 2)
              + " s. Use slower gains or another period, or on a clean grid set cycle.ripple-filter: off.");
    }
  }

  private String mode(Complex pole) {
    double hertz = Math.abs(pole.im()) / (2 * Math.PI);
    if (hertz < 0.001) {
      return "a drift from the setpoints";
    }
    boolean line = Math.abs(hertz / settings.bases().frequencyHz() - 1) < 0.25;
    return (line ? "the line's own resonance at " : "an oscillation at ")
        + Text.number(hertz, 2)
        + " Hz";
  }

  private List<String> cautions(OperatingPoint target, Parameters candidate) {
    double limiter = candidate.get(Parameter.LIMITER_CURRENT);
    if (LimiterRates.isOn(candidate)
        && target.current() > limiter
        && settings.limits().trip(TripCause.OVERLOAD).allowed().contains(limiter)) {
      return List.of(
          "The steady state needs a current of "
              + Text.number(target.current(), 3)
              + " pu, and the limiter will hold it at "
              + Text.number(limiter)
              + " pu.");
    }
    Map<TripCause, Double> steady = new EnumMap<>(TripCause.class);
    steady.put(TripCause.OVER_CURRENT, target.current());
    steady.put(TripCause.OVERLOAD, target.current());
    steady.put(TripCause.VOLTAGE, target.voltage());
    steady.put(TripCause.OVER_POWER, Math.abs(target.p()));
    steady.put(TripCause.LOSS_OF_SYNCHRONISM, Math.abs(target.deltaRadians()));
    List<String> cautions = new ArrayList<>();
    steady.forEach(
        (cause, value) -> {
          Limits.Limit limit = settings.limits().trip(cause);
          if (!limit.allowed().contains(value)) {
            cautions.add(
                "The steady state lies beyond a trip level. "
                    + new Violation(cause, value, limit.brokenBy(value), 0).describe()
                    + ".");
          }
        });
    return cautions;
  }

  private static Refusal unsafe(String reason) {
    return new Refusal(Refusal.Kind.UNSAFE, reason);
  }
}
