package gfm.cycle;

import gfm.cycle.estimator.Angles;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Excitation;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import org.jspecify.annotations.Nullable;

/**
 * Plays an {@link Excitation} into the inputs. It ends for good when the converter leaves Running,
 * or when the power moves much further than was planned.
 */
final class Exciter {
  private static final double MEAN_SECONDS = 1; // The setpoints move p and q more slowly.
  private static final double MOST_DEVIATION_PU = 0.3; // No planned excitation moves them so far.

  private Excitation playing = Excitation.NONE;
  private long startNanos;
  private double playedSeconds;
  private double meanP;
  private double meanQ;

  /**
   * Sets this cycle's excitation. The record has this cycle's inputs, and the last cycle's results.
   *
   * @param ordered replaces the one that is playing
   */
  void play(@Nullable Excitation ordered, CycleRecord record) {
    Inputs inputs = record.inputs;
    if (ordered != null) {
      playing = ordered;
      startNanos = inputs.nanos;
      playedSeconds = 0;
      meanP = record.get(Signal.P);
      meanQ = record.get(Signal.Q);
    }
    double seconds = (inputs.nanos - startNanos) * 1e-9;
    if (record.state != State.RUNNING
        || !(seconds < playing.seconds())
        || !isAsPlanned(record, seconds)) {
      playing = Excitation.NONE;
    }
    inputs.excitedOmega = 0;
    inputs.excitedVoltage = 0;
    double fade =
        Math.min(
            1, Math.min(seconds, playing.seconds() - seconds) / (playing.fadeSeconds() + 1e-9));
    for (int i = 0; i < playing.tones().size(); i++) {
      Excitation.Tone tone = playing.tones().get(i);
      double wave =
          fade
              * fade
              * (3 - 2 * fade)
              * Angles.cos(2 * Math.PI * tone.hertz() * seconds + tone.phaseRadians());
      inputs.excitedOmega += wave * tone.frequencyPu();
      inputs.excitedVoltage += wave * tone.voltagePu();
    }
  }

  private boolean isAsPlanned(CycleRecord record, double seconds) {
    double p = record.get(Signal.P);
    double q = record.get(Signal.Q);
    double weight = Math.min(1, (seconds - playedSeconds) / MEAN_SECONDS);
    playedSeconds = seconds;
    meanP += weight * (p - meanP);
    meanQ += weight * (q - meanQ);
    return p * p + q * q <= playing.mostPowerPu() * playing.mostPowerPu()
        && Math.max(Math.abs(p - meanP), Math.abs(q - meanQ)) <= MOST_DEVIATION_PU;
  }
}
