package gfm.cycle.stage;

import gfm.cycle.estimator.GridEstimate;
import gfm.cycle.record.Sample;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import org.jspecify.annotations.Nullable;

/** What the samples say of the stand. */
public final class Measurement {
  /** A device that is slower than this may give means, and shows a probe only as a few steps. */
  public static final double QUICK_INTERVAL_SECONDS = 0.025;

  public final Sample raw = new Sample(); // The newest usable sample.
  public final Sample clean = new Sample(); // The same without its ripple.
  public final GridEstimate grid = new GridEstimate();

  public boolean usable; // This cycle brought a usable sample, which the protections see.
  public boolean steerable; // The law may act on that sample too.
  public boolean estimated; // The filter and the grid's estimate have followed that sample.
  public boolean good; // The newest usable sample is recent enough.
  public boolean onGrid; // From a proven connection until the output is seen to be off.

  public double cycleSeconds; // Since the last cycle.
  public double intervalSeconds; // Between the two newest usable samples.
  public double usualIntervalSeconds; // Its mean, which a slow device makes longer than the period.
  public double ageSeconds = Double.POSITIVE_INFINITY;
  public boolean slowDevice; // Its ripple cannot be learned, and staggering the reads is of no use.

  public boolean rippleLearned;
  public boolean aliased; // The samples alias the ripple into an offset.
  public double ripplePu; // What the filter removes from p or q, peak to peak.
  public double resonancePu; // The part of it that may really be the line's resonance.
  public double slipPu; // How much faster than ω_u a connected converter is measured to run.

  public @Nullable TripCause faultCause; // Why the converter cannot be controlled from this data.
  public double faultValue;
  public double faultLimit;

  /** The cleaned sample, except while the filter is learning and adds a ripple of its own. */
  public Sample trusted() {
    return rippleLearned ? clean : raw;
  }

  /** By how much slow samples lengthen a detector's times. */
  public double timeScale() {
    return Math.max(1, usualIntervalSeconds / QUICK_INTERVAL_SECONDS);
  }

  /** It is made only when asked for, so that a dead link leaves no garbage. */
  public @Nullable Violation fault(long nanos) {
    return faultCause == null ? null : new Violation(faultCause, faultValue, faultLimit, nanos);
  }
}
