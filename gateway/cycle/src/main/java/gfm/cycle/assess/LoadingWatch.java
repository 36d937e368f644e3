package gfm.cycle.assess;

import gfm.cycle.estimator.Angles;
import gfm.cycle.estimator.SampleStagger;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.References;
import gfm.cycle.settings.LimiterRates;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.Loading;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.Output;

/** Follows the current and the grid's angle for the limiter, and notices grid events. */
final class LoadingWatch {
  private static final double OVER_SHARE = 1.05; // Beyond it the converter may limit itself.
  private static final double TRACKING_SHARE = 0.8; // The slew limit follows no steeper ramp.
  private static final double EARLY_SHARE = 0.7; // A mean this near the limit is no ringing.
  private static final double EVENT_PU = 0.12; // The law's own moves leave less unexplained.
  private static final double SLOW_SECONDS = 0.03; // This averages the line's ringing out.
  private static final double SAG_SECONDS = 0.02; // A sag's ripple must not end it.
  private static final double EVENT_SECONDS = 2.5; // The ripple filter needs this to forget.
  private static final double LONGEST_HIDDEN_SECONDS = 0.3; // It may be an overloaded island.

  private final Settings settings;
  private final double omegaBase;
  private final double slewRadiansPerSecondSquared;
  private final boolean staggered;
  private final Loading loading;
  private final CurrentParts current;
  private double laggedOmega;
  private double angleError;
  private double sagSecondsLeft;
  private double overSeconds;
  private double eventSecondsLeft;
  private double earlyP;
  private double earlyQ;

  LoadingWatch(Settings settings, Loading loading) {
    this.settings = settings;
    this.loading = loading;
    omegaBase = settings.bases().radiansPerSecond();
    slewRadiansPerSecondSquared =
        omegaBase * settings.limits().references().frequencySlewPerSecond();
    staggered = SampleStagger.applies(settings);
    current = new CurrentParts(omegaBase, loading);
  }

  /** Takes each sample of a connected converter, and the references in force since the last. */
  void observe(Measurement measured, References sent, Parameters parameters) {
    if (!LimiterRates.isOn(parameters)) {
      clear();
      return;
    }
    loading.limitPu = parameters.get(Parameter.LIMITER_CURRENT);
    if (!loading.tracked && !mayBegin(measured)) {
      return;
    }
    double seconds = measured.intervalSeconds;
    loading.impedancePu = LimiterRates.impedancePu(parameters);
    loading.ratePerSecond =
        LimiterRates.perSecond(settings, parameters, measured.usualIntervalSeconds);
    double angleBefore = current.angleRadians;
    if (!loading.tracked) {
      current.settle(measured.clean);
    }
    current.observe(measured.clean, parameters, seconds, measured.usualIntervalSeconds);
    if (!loading.tracked) {
      loading.tracked = true;
      loading.gridOmega = sent.omegaU;
      loading.meanVoltageCurrent = loading.voltageCurrent;
      laggedOmega = sent.omegaU;
      angleError = 0;
      angleBefore = current.angleRadians;
    }
    loading.meanVoltageCurrent +=
        Math.min(1, seconds / SLOW_SECONDS) * (loading.voltageCurrent - loading.meanVoltageCurrent);
    loading.over = current.magnitude > OVER_SHARE * loading.limitPu;
    overSeconds =
        loading.over
            ? overSeconds + seconds
            : Math.max(0, Math.min(LONGEST_HIDDEN_SECONDS, overSeconds) - seconds);
    sagSecondsLeft = isSagging(sent.eU) ? SAG_SECONDS : Math.max(0, sagSecondsLeft - seconds);
    eventSecondsLeft =
        measured.clean.current > loading.limitPu
            ? EVENT_SECONDS
            : Math.max(0, eventSecondsLeft - seconds);
    double lagSeconds =
        LimiterRates.delaySeconds(settings, parameters) + CurrentParts.lagRadians() / omegaBase;
    laggedOmega += seconds / (seconds + lagSeconds) * (sent.omegaU - laggedOmega);
    track(Angles.wrap(current.angleRadians - angleBefore), seconds);
    describe();
  }

  /**
   * Just after a connection the ripple filter is still learning, and may excite the line's
   * resonance. The notches cannot take that out of staggered samples, so it would look like a grid
   * event. Only a large mean current is a reason to begin then.
   */
  private boolean mayBegin(Measurement measured) {
    if (measured.rippleLearned || measured.slowDevice || !staggered) {
      return true;
    }
    double weight = measured.intervalSeconds / (measured.intervalSeconds + SLOW_SECONDS);
    earlyP += weight * (measured.raw.p - earlyP);
    earlyQ += weight * (measured.raw.q - earlyQ);
    return Math.sqrt(earlyP * earlyP + earlyQ * earlyQ)
        > EARLY_SHARE * loading.limitPu * measured.raw.voltage;
  }

  /** Tracks θ_g = ∫ω_b ω_u dt − δ, with dω̂/dt = α² e / ω_b and dθ̂/dt = ω_b ω̂ + 2αe. */
  private void track(double deltaChangeRadians, double seconds) {
    double rate = loading.ratePerSecond;
    // An error that no ramp explains is a phase jump, and must not move the frequency.
    double most =
        sagSecondsLeft > 0 ? 0 : TRACKING_SHARE * slewRadiansPerSecondSquared / (rate * rate);
    angleError += omegaBase * (laggedOmega - loading.gridOmega) * seconds - deltaChangeRadians;
    eventSecondsLeft =
        Math.abs(angleError) > EVENT_PU * loading.impedancePu ? EVENT_SECONDS : eventSecondsLeft;
    angleError = Math.max(-most, Math.min(most, angleError));
    double step = Math.min(rate * seconds, 0.5);
    loading.gridOmega += rate * step * angleError / omegaBase;
    loading.leadPu = 2 * rate * angleError / omegaBase;
    angleError -= 2 * step * angleError;
  }

  /** Whether the grid's voltage alone drives more than the limit. No angle can help then. */
  private boolean isSagging(double eU) {
    double belowRated = 1 - loading.gridVoltage;
    double belowSource = eU - loading.gridVoltage;
    return loading.over
        && belowRated * belowSource > 0
        && Math.min(Math.abs(belowRated), Math.abs(belowSource))
            > loading.impedancePu * loading.limitPu;
  }

  /** Follows what the gateway has done with the references. */
  void update(Demand demand, Output output) {
    loading.gridOmega += demand.omegaShift;
    laggedOmega += demand.omegaShift;
    if (demand.resting || demand.tookOver) {
      clear();
    } else if (output.isHolding()) {
      eventSecondsLeft = EVENT_SECONDS;
      describe();
    }
  }

  private void clear() {
    loading.tracked = false;
    earlyP = 0;
    earlyQ = 0;
    sagSecondsLeft = 0;
    overSeconds = 0;
    eventSecondsLeft = 0;
    describe();
  }

  private void describe() {
    loading.sagging = sagSecondsLeft > 0;
    loading.inEvent = eventSecondsLeft > 0;
    loading.hidesGrid =
        loading.sagging || (overSeconds > 0 && overSeconds < LONGEST_HIDDEN_SECONDS);
  }
}
