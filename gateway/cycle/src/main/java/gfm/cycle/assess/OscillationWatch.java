package gfm.cycle.assess;

import gfm.cycle.record.Sample;
import gfm.cycle.stage.Assessment;
import gfm.cycle.stage.Decision;
import gfm.cycle.stage.Measurement;

/** Tells an oscillation of p or q from the noise and the ripple that this stand always has. */
final class OscillationWatch {
  private static final int RECORDS_TO_TRIP = 7;
  private static final int RECORDS_TO_WARN = 5;
  private static final int RECORDS_TO_BLAME = 3;

  /** The share of the trip level at which an oscillation ends a trial. */
  private static final double APPROACH = 0.15;

  /** A reversal by more than this many mean sample-to-sample steps is not noise. */
  private static final double NOISE_STEPS = 7;

  /** The share of the ripple that gets through the filter while the power moves. */
  private static final double RIPPLE_LEFT = 0.3;

  /** Harmonics of the voltage ripple the power in proportion to the current. */
  private static final double RIPPLE_PER_LOAD = 0.15;

  private static final double LEAST_HYSTERESIS_PU = 0.04;
  private static final double NOISE_SECONDS = 3;
  private static final double RIPPLE_SECONDS = 30;
  private static final double RECENT_SECONDS = 0.25;

  /**
   * Ripple that grows for longer than this is an instability. Ringing and new harmonics level off
   * sooner.
   */
  private static final double GROWING_SECONDS = 1.5;

  private final double tripLevel;
  private final SwingCounter pSwings = new SwingCounter();
  private final SwingCounter qSwings = new SwingCounter();
  private double lastP = Double.NaN;
  private double lastQ;
  private double noise;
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
  private boolean gridToBlame;

  /** Allows for the false ripple that the filter still holds after an event. */
  private double leftByEvent;

  OscillationWatch(double tripLevel) {
    this.tripLevel = tripLevel;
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
      forgetRecords();
    }
    assessed.noisePu = noise;
    assessed.swingPu = swing(RECORDS_TO_TRIP, growingSeconds > GROWING_SECONDS);
    assessed.earlySwingPu = earlySwing();
    assessed.trialSwingPu = trialLevel();
    assessed.lastingSwingPu = lastingSwing();
    assessed.usualSwingPu = usualLevel();
    assessed.gridToBlame = inEvent && gridToBlame;
  }

  /** Begins again after a start or a rollback. */
  void update(Decision decision) {
    if (decision.started) {
      clear();
    } else if (decision.rolledBack) {
      forgetRecords();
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
    leftByEvent *= Math.max(0, 1 - seconds / NOISE_SECONDS);
    load += Math.min(1, seconds / RECENT_SECONDS) * (sample.current - load);
    recentResonance += Math.min(1, seconds / RECENT_SECONDS) * (resonance - recentResonance);
    growingSeconds = resonance > 1.05 * recentResonance ? growingSeconds + seconds : 0;
    if (!measured.rippleLearned) {
      // The estimate rises at once, so that the slew limits tolerate ripple that is not yet
      // filtered.
      noise += Math.min(0.1, seconds / 0.2) * (step - noise);
      noise = Math.max(noise, step / 4);
      usualResonance = resonance;
      usualLoad = load;
      usualRipple = measured.ripplePu;
      forgetRecords();
      return;
    }
    if (activity.probing) {
      return; // A probe's swings are neither noise nor instability.
    }
    // Gains on trial, an excitation or an event would make their own swings count as usual.
    if (!activity.onTrial && !excited && !inEvent) {
      noise += seconds / Math.max(seconds, NOISE_SECONDS) * (step - noise);
      usualResonance += seconds / Math.max(seconds, RIPPLE_SECONDS) * (resonance - usualResonance);
      usualLoad += seconds / Math.max(seconds, RIPPLE_SECONDS) * (load - usualLoad);
      usualRipple += seconds / Math.max(seconds, NOISE_SECONDS) * (measured.ripplePu - usualRipple);
      usualSwing = lastingSwing();
    }
    pSwings.observe(sample.p, seconds, hysteresis());
    qSwings.observe(sample.q, seconds, hysteresis());
  }

  private double hysteresis() {
    double usual = Math.max(NOISE_STEPS * noise, RIPPLE_LEFT * usualRipple);
    return Math.max(LEAST_HYSTERESIS_PU, Math.min(tripLevel / 3, usual));
  }

  /** An earlier and less certain estimate, which is compared with {@link #trialLevel}. */
  private double earlySwing() {
    if (inEvent) {
      // The filter takes a grid event for ripple, and forgets it only slowly.
      double swing =
          swing(
              gridToBlame ? RECORDS_TO_TRIP - 1 : RECORDS_TO_BLAME,
              !gridToBlame || growingSeconds > GROWING_SECONDS);
      return gridToBlame && swing < tripLevel / 2 ? 0 : swing;
    }
    return swing(RECORDS_TO_WARN, true);
  }

  /** Follows the limiter. If the swings were growing before it acted, they are no grid event. */
  private void followEvent(boolean now) {
    if (now && !inEvent) {
      gridToBlame =
          Math.max(pSwings.grownSwing(RECORDS_TO_BLAME), qSwings.grownSwing(RECORDS_TO_BLAME))
              < trialLevel();
    }
    if (now != inEvent && gridToBlame) {
      forgetRecords();
    }
    leftByEvent = inEvent && gridToBlame && !now ? 2 * resonance : leftByEvent;
    inEvent = now;
  }

  private double trialLevel() {
    return Math.max(Math.max(APPROACH * tripLevel, 1.5 * hysteresis()), usualLevel());
  }

  private double usualLevel() {
    return Math.max(2 * usualSwing, usualResonance / 2);
  }

  /** The filter mistakes a ringing line for ripple, so growth of the removed ripple counts too. */
  private double swing(int records, boolean withResonance) {
    double grown = Math.max(pSwings.grownSwing(records), qSwings.grownSwing(records));
    double byLoad = Math.min(usualResonance, RIPPLE_PER_LOAD * Math.abs(load - usualLoad));
    return Math.max(
        withResonance ? resonance - usualResonance - byLoad - leftByEvent : 0,
        Math.max(grown, lastingSwing()));
  }

  private double lastingSwing() {
    return Math.max(pSwings.lastingSwing(), qSwings.lastingSwing());
  }

  /** Forgets past swings. The response to new setpoints or gains is no sign of instability. */
  private void forgetRecords() {
    pSwings.forgetRecords();
    qSwings.forgetRecords();
  }

  private void clear() {
    pSwings.clear();
    qSwings.clear();
    lastP = Double.NaN;
  }
}
