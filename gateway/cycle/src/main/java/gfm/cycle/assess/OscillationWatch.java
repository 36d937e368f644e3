package gfm.cycle.assess;

import gfm.cycle.record.Sample;
import gfm.cycle.stage.Assessment;
import gfm.cycle.stage.Decision;
import gfm.cycle.stage.Measurement;

/** Tells an oscillation of p or q from the noise and the ripple that this stand always has. */
final class OscillationWatch {
  private static final int GROWTHS_TO_TRIP = 7; // No disturbance grows this often.
  private static final int GROWTHS_TO_WARN = 5; // A trial ends before the trip.
  private static final int GROWTHS_TO_BLAME = 3; // Such swings began before a grid event.
  private static final double TRIAL_SHARE = 0.15; // A smaller share of the trip level is harmless.
  private static final double TRIAL_HYSTERESES = 1.5; // Noise must not end a trial.
  private static final double TRIAL_USUAL_SWINGS = 2; // Nor must the stand's usual swing.
  private static final double TRIAL_RESONANCE_RATIO = 2; // Nor must its usual ripple.
  private static final double EVENT_LEVEL_RATIO = 2; // A grid event rings by less.
  private static final double EVENT_RESIDUE_RATIO = 2; // The filter keeps an event as ripple.
  private static final double NOISE_STEPS = 7; // Noise reverses by fewer mean steps.
  private static final double FIRST_NOISE_RATIO = 4; // At first the noise must rise at once.
  private static final double RIPPLE_LEFT_SHARE = 0.3; // This passes while the power moves.
  private static final double RIPPLE_PER_LOAD_PU = 0.15; // Harmonics ripple with the current.
  private static final double LEAST_HYSTERESIS_PU = 0.04; // Smaller swings are not counted.
  private static final double HYSTERESES_TO_TRIP = 3; // Noise must not hide the trip level.
  private static final double NOISE_SECONDS = 3; // An oscillation grows faster than this.
  private static final double RIPPLE_SECONDS = 30; // A slow instability must not be learned.
  private static final double RECENT_SECONDS = 0.25; // Growth is measured against this mean.
  private static final double GROWTH_RATIO = 1.05; // Steady ripple varies by less.
  private static final double GROWING_SECONDS = 1.5; // Ringing and new harmonics end sooner.

  private final double tripLevelPu;
  private final SwingCounter pSwings = new SwingCounter();
  private final SwingCounter qSwings = new SwingCounter();
  private double lastP = Double.NaN;
  private double lastQ;
  private double noisePu;
  private double usualSwing;
  private double usualRipple;
  private double usualResonance;
  private double usualLoad;
  private double load;
  private double resonance;
  private double recentResonance;
  private double growingSeconds;
  private boolean excited;
  private boolean inEvent;
  private boolean gridCaused;

  /** Allows for the false ripple that the filter still holds after an event. */
  private double eventResiduePu;

  OscillationWatch(double tripLevelPu) {
    this.tripLevelPu = tripLevelPu;
  }

  /** Takes each cycle, and writes the swings into the assessment. */
  void observe(Measurement measured, Activity activity, Assessment assessed) {
    if (measured.onGrid && measured.estimated) {
      followEvent(activity.gridEvent);
      if (excited && !activity.excited) {
        clear(); // An excitation's swings count towards a trip, but not against later gains.
      }
      excited = activity.excited;
      follow(measured, activity);
    }
    if (activity.retuned) {
      forgetGrowth();
    }
    assessed.noisePu = noisePu;
    assessed.swingPu = swing(GROWTHS_TO_TRIP, growingSeconds > GROWING_SECONDS);
    assessed.earlySwingPu = earlySwing();
    assessed.trialSwingPu = trialLevel();
    assessed.lastingSwingPu = lastingSwing();
    assessed.usualSwingPu = usualLevel();
    assessed.gridCaused = inEvent && gridCaused;
  }

  /** Begins again after a start or a rollback. */
  void update(Decision decision) {
    if (decision.started) {
      clear();
    } else if (decision.rolledBack) {
      forgetGrowth();
    }
  }

  private void follow(Measurement measured, Activity activity) {
    Sample sample = measured.clean;
    double seconds = measured.intervalSeconds;
    double step =
        Double.isNaN(lastP) ? 0 : (Math.abs(sample.p - lastP) + Math.abs(sample.q - lastQ)) / 2;
    lastP = sample.p;
    lastQ = sample.q;
    resonance = measured.resonancePu;
    eventResiduePu *= Math.max(0, 1 - seconds / NOISE_SECONDS);
    load += Math.min(1, seconds / RECENT_SECONDS) * (sample.current - load);
    recentResonance += Math.min(1, seconds / RECENT_SECONDS) * (resonance - recentResonance);
    growingSeconds = resonance > GROWTH_RATIO * recentResonance ? growingSeconds + seconds : 0;
    if (!measured.rippleLearned) {
      // The estimate rises at once, so that the slew limits tolerate ripple that is not yet
      // filtered.
      noisePu += Math.min(0.1, seconds / 0.2) * (step - noisePu);
      noisePu = Math.max(noisePu, step / FIRST_NOISE_RATIO);
      usualResonance = resonance;
      usualLoad = load;
      usualRipple = measured.ripplePu;
      forgetGrowth();
      return;
    }
    if (activity.probing) {
      return; // A probe's swings are neither noise nor instability.
    }
    // Gains on trial, an excitation or an event would make their own swings count as usual.
    if (!activity.onTrial && !excited && !inEvent) {
      noisePu += seconds / Math.max(seconds, NOISE_SECONDS) * (step - noisePu);
      usualResonance += seconds / Math.max(seconds, RIPPLE_SECONDS) * (resonance - usualResonance);
      usualLoad += seconds / Math.max(seconds, RIPPLE_SECONDS) * (load - usualLoad);
      usualRipple += seconds / Math.max(seconds, NOISE_SECONDS) * (measured.ripplePu - usualRipple);
      usualSwing = lastingSwing();
    }
    pSwings.observe(sample.p, seconds, hysteresis());
    qSwings.observe(sample.q, seconds, hysteresis());
  }

  private double hysteresis() {
    double usual = Math.max(NOISE_STEPS * noisePu, RIPPLE_LEFT_SHARE * usualRipple);
    return Math.max(LEAST_HYSTERESIS_PU, Math.min(tripLevelPu / HYSTERESES_TO_TRIP, usual));
  }

  /** An earlier and less certain estimate, which is compared with {@link #trialLevel}. */
  private double earlySwing() {
    if (inEvent) {
      // The filter takes a grid event for ripple, and forgets it only slowly.
      double swing =
          swing(
              gridCaused ? GROWTHS_TO_TRIP - 1 : GROWTHS_TO_BLAME,
              !gridCaused || growingSeconds > GROWING_SECONDS);
      return gridCaused && swing < tripLevelPu / EVENT_LEVEL_RATIO ? 0 : swing;
    }
    return swing(GROWTHS_TO_WARN, true);
  }

  /** Follows the limiter. If the swings were growing before it acted, they are no grid event. */
  private void followEvent(boolean now) {
    if (now && !inEvent) {
      gridCaused =
          Math.max(pSwings.grownSwing(GROWTHS_TO_BLAME), qSwings.grownSwing(GROWTHS_TO_BLAME))
              < trialLevel();
    }
    if (now != inEvent && gridCaused) {
      forgetGrowth();
    }
    eventResiduePu =
        inEvent && gridCaused && !now ? EVENT_RESIDUE_RATIO * resonance : eventResiduePu;
    inEvent = now;
  }

  private double trialLevel() {
    return Math.max(
        Math.max(TRIAL_SHARE * tripLevelPu, TRIAL_HYSTERESES * hysteresis()), usualLevel());
  }

  private double usualLevel() {
    return Math.max(TRIAL_USUAL_SWINGS * usualSwing, usualResonance / TRIAL_RESONANCE_RATIO);
  }

  /** The filter mistakes a ringing line for ripple, so growth of the removed ripple counts too. */
  private double swing(int growths, boolean withResonance) {
    double grown = Math.max(pSwings.grownSwing(growths), qSwings.grownSwing(growths));
    double byLoad = Math.min(usualResonance, RIPPLE_PER_LOAD_PU * Math.abs(load - usualLoad));
    return Math.max(
        withResonance ? resonance - usualResonance - byLoad - eventResiduePu : 0,
        Math.max(grown, lastingSwing()));
  }

  private double lastingSwing() {
    return Math.max(pSwings.lastingSwing(), qSwings.lastingSwing());
  }

  /** Forgets past swings. The response to new setpoints or gains is no sign of instability. */
  private void forgetGrowth() {
    pSwings.forgetGrowth();
    qSwings.forgetGrowth();
  }

  private void clear() {
    pSwings.clear();
    qSwings.clear();
    lastP = Double.NaN;
  }
}
