package gfm.cycle;

import gfm.control.ControlLaw;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.settings.Settings;

/**
 * Holds the current by bounding ω_u around the grid's frequency, and E_u around its last value. A
 * bound closes in as the current nears the limit. While neither acts, the law is untouched.
 */
final class CurrentLimiter {
  /**
   * The share of the limit that the angle may always drive, so that the converter keeps in step.
   */
  private static final double ANGLE_RESERVE = 0.2;

  /** Beyond this share of the limit, the converter may be limiting its own current. */
  private static final double OVER = 1.05;

  /** E_u is bounded only beyond this share of the limit, which leaves its ripple alone below. */
  private static final double VOLTAGE_NEAR = 0.8;

  /** Shares of the slew limit: for the tracker to follow a ramp, and for stopping at the limit. */
  private static final double TRACKING_SHARE = 0.8;

  private static final double BRAKING_SHARE = 0.5;

  private static final double WAITING_SHARE = 0.05;
  private static final double EARLY_SHARE = 0.7;

  /** A change of the current that the angle sent does not explain is a grid event. */
  private static final double EVENT_PU = 0.12;

  private static final double SLOW_SECONDS = 0.03;
  private static final double SAG_SECONDS = 0.02;

  /** The ripple filter needs this long to forget an event. */
  private static final double EVENT_SECONDS = 2.5;

  /** At the limit the bound acts on and off, which counts as acting. */
  private static final double ACTING_SECONDS = 0.25;

  private static final double LONGEST_BLIND_SECONDS = 0.3;

  private final Settings settings;
  private final double omegaBase;
  private final double slewRadiansPerSecondSquared;
  private final boolean staggered;
  private final CurrentParts current;

  private boolean started;
  private double gridOmega;
  private double laggedOmega;
  private double angleError;
  private double slowByVoltage;
  private double sagSecondsLeft;
  private double overSeconds;
  private double eventSecondsLeft;
  private double actingSecondsLeft;
  private double earlyP;
  private double earlyQ;

  // These follow from the newest sample.
  private double limitPu;
  private double impedancePu;
  private double rate;
  private double leadPu;

  CurrentLimiter(Settings settings) {
    this.settings = settings;
    omegaBase = settings.bases().radiansPerSecond();
    slewRadiansPerSecondSquared =
        omegaBase * settings.limits().references().frequencySlewPerSecond();
    staggered = SampleStagger.applies(settings);
    current = new CurrentParts(omegaBase);
  }

  void clear() {
    started = false;
    earlyP = 0;
    earlyQ = 0;
    actingSecondsLeft = 0;
    sagSecondsLeft = 0;
    overSeconds = 0;
    eventSecondsLeft = 0;
  }

  /**
   * Whether it should begin, or go on. Just after a connection the ripple filter is still learning,
   * and may excite the line's resonance. The notches cannot take that out of staggered samples, so
   * it would look like a grid event. Only a large mean current is a reason to begin then.
   */
  boolean isDue(boolean learningRipple, Sample raw, Parameters parameters, double seconds) {
    if (started || !learningRipple || !staggered) {
      return true;
    }
    double weight = seconds / (seconds + SLOW_SECONDS);
    earlyP += weight * (raw.p - earlyP);
    earlyQ += weight * (raw.q - earlyQ);
    return Math.sqrt(earlyP * earlyP + earlyQ * earlyQ)
        > EARLY_SHARE * parameters.get(Parameter.LIMITER_CURRENT) * raw.voltage;
  }

  /**
   * Takes each sample of a connected converter, and the references that were in force since the
   * last.
   */
  void observe(
      Sample sample,
      References sent,
      Parameters parameters,
      double seconds,
      double intervalSeconds) {
    if (!LimiterRates.isOn(parameters)) {
      clear();
      return;
    }
    limitPu = parameters.get(Parameter.LIMITER_CURRENT);
    impedancePu = LimiterRates.impedancePu(parameters);
    rate = LimiterRates.perSecond(settings, parameters, intervalSeconds);
    actingSecondsLeft = Math.max(0, actingSecondsLeft - seconds);
    double angleBefore = current.angleRadians;
    if (!started) {
      current.settle(sample);
    }
    current.observe(sample, parameters, seconds, intervalSeconds);
    if (!started) {
      started = true;
      gridOmega = sent.omegaU;
      laggedOmega = sent.omegaU;
      angleError = 0;
      angleBefore = current.angleRadians;
      slowByVoltage = current.byVoltage;
    }
    slowByVoltage += Math.min(1, seconds / SLOW_SECONDS) * (current.byVoltage - slowByVoltage);
    overSeconds =
        isOver()
            ? overSeconds + seconds
            : Math.max(0, Math.min(LONGEST_BLIND_SECONDS, overSeconds) - seconds);
    sagSecondsLeft = isSagging(sent.eU) ? SAG_SECONDS : Math.max(0, sagSecondsLeft - seconds);
    eventSecondsLeft =
        sample.current > limitPu ? EVENT_SECONDS : Math.max(0, eventSecondsLeft - seconds);
    double lagSeconds =
        LimiterRates.delaySeconds(settings, parameters) + CurrentParts.lagRadians() / omegaBase;
    laggedOmega += seconds / (seconds + lagSeconds) * (sent.omegaU - laggedOmega);
    track(Angles.wrap(current.angleRadians - angleBefore), seconds);
  }

  /**
   * A critically damped tracker of θ_g = ∫ω_b ω_u dt − δ: dω̂/dt = α² e / ω_b, dθ̂/dt = ω_b ω̂ + 2
   * α e.
   */
  private void track(double deltaChangeRadians, double seconds) {
    // An error that no ramp explains is a phase jump, and must not move the frequency.
    double most =
        sagSecondsLeft > 0 ? 0 : TRACKING_SHARE * slewRadiansPerSecondSquared / (rate * rate);
    angleError += omegaBase * (laggedOmega - gridOmega) * seconds - deltaChangeRadians;
    eventSecondsLeft =
        Math.abs(angleError) > EVENT_PU * impedancePu ? EVENT_SECONDS : eventSecondsLeft;
    angleError = Math.max(-most, Math.min(most, angleError));
    double step = Math.min(rate * seconds, 0.5);
    gridOmega += rate * step * angleError / omegaBase;
    leadPu = 2 * rate * angleError / omegaBase;
    angleError -= 2 * step * angleError;
  }

  private boolean isOver() {
    return current.magnitude > OVER * limitPu;
  }

  /** Whether the grid's voltage alone drives more than the limit. No angle can help then. */
  private boolean isSagging(double eU) {
    double belowRated = 1 - current.gridVoltage;
    double belowSource = eU - current.gridVoltage;
    return isOver()
        && belowRated * belowSource > 0
        && Math.min(Math.abs(belowRated), Math.abs(belowSource)) > impedancePu * limitPu;
  }

  /** ω̂_g − slip(I_max + i_δ) ≤ ω_u ≤ ω̂_g + slip(I_max − i_δ), with I_max² = limit² − i_E². */
  double frequency(ControlLaw law, double seconds) {
    double wanted = law.omegaU();
    if (!started) {
      return wanted;
    }
    double most =
        Math.sqrt(
            Math.max(
                ANGLE_RESERVE * ANGLE_RESERVE * limitPu * limitPu,
                limitPu * limitPu - slowByVoltage * slowByVoltage));
    double centre = gridOmega + leadPu;
    double bounded =
        Math.max(
            centre - slip(most + current.byAngle),
            Math.min(centre + slip(most - current.byAngle), wanted));
    if (bounded != wanted) {
      // The law waits just past the grid's frequency. Had it followed the bound, it would
      // undershoot
      // later, and noise on the bound would keep the current below the limit.
      law.holdFrequency(
          between(
              gridOmega + slip(Math.copySign(WAITING_SHARE * limitPu, wanted - bounded)),
              bounded,
              wanted),
          seconds);
      act();
    }
    return bounded;
  }

  /**
   * The slip that closes this margin at the rate α, and that the slew limit can still stop in time.
   */
  private double slip(double marginPu) {
    double radians = sagSecondsLeft > 0 ? 0 : Math.abs(marginPu) * impedancePu;
    double stoppable = Math.sqrt(2 * BRAKING_SHARE * slewRadiansPerSecondSquared * radians);
    return Math.signum(marginPu) * Math.min(rate * radians, stoppable) / omegaBase;
  }

  /**
   * |dE_u/dt| ≤ α Z (I_max − |i_E|) in the direction that raises the current.
   *
   * @param lawBefore the law's E_u before its last step, which it returns to when a sag ends
   */
  double voltage(ControlLaw law, double lawBefore, double sent, double seconds) {
    double wanted = law.eU();
    double reserve = Math.min(Math.abs(current.byAngle), ANGLE_RESERVE * limitPu);
    double most = Math.sqrt(limitPu * limitPu - reserve * reserve);
    if (!started || Math.abs(current.byVoltage) <= VOLTAGE_NEAR * most) {
      return wanted;
    }
    double side = Math.signum(current.byVoltage);
    double bound =
        sent
            + side
                * Math.min(rate * seconds, 0.5)
                * impedancePu
                * (most - Math.abs(current.byVoltage));
    // At its own limit a converter turns an angle into reactive current, and no E_u past the grid's
    // helps.
    bound = isOver() ? side * Math.max(side * bound, side * current.gridVoltage) : bound;
    if (side * (wanted - bound) <= 0) {
      return wanted;
    }
    law.holdVoltage(between(lawBefore, bound, wanted), seconds);
    act();
    return bound;
  }

  private static double between(double value, double end, double otherEnd) {
    return Math.max(Math.min(end, otherEnd), Math.min(Math.max(end, otherEnd), value));
  }

  private void act() {
    actingSecondsLeft = ACTING_SECONDS;
    eventSecondsLeft = EVENT_SECONDS;
  }

  /** ω_u has moved by this much while the converter's frequency has not. */
  void shiftFrequency(double perUnit) {
    gridOmega += perUnit;
    laggedOmega += perUnit;
  }

  boolean isActing() {
    return actingSecondsLeft > 0;
  }

  /** Whether it has just acted, or seen a phase jump. */
  boolean isInEvent() {
    return eventSecondsLeft > 0;
  }

  /** Whether the converter may be at its own limit, where its power does not answer the angle. */
  boolean mayHideTheGrid() {
    return sagSecondsLeft > 0 || (overSeconds > 0 && overSeconds < LONGEST_BLIND_SECONDS);
  }

  void exchange(CheckpointCodec checkpoint) {
    current.exchange(checkpoint);
    started = checkpoint.keep(started);
    gridOmega = checkpoint.keep(gridOmega);
    laggedOmega = checkpoint.keep(laggedOmega);
    angleError = checkpoint.keep(angleError);
    slowByVoltage = checkpoint.keep(slowByVoltage);
    sagSecondsLeft = checkpoint.keep(sagSecondsLeft);
    overSeconds = checkpoint.keep(overSeconds);
    eventSecondsLeft = checkpoint.keep(eventSecondsLeft);
    actingSecondsLeft = checkpoint.keep(actingSecondsLeft);
    earlyP = checkpoint.keep(earlyP);
    earlyQ = checkpoint.keep(earlyQ);
  }
}
