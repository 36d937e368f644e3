package gfm.commissioning.identification;

import gfm.commissioning.fit.Multisine;
import gfm.commissioning.fit.Spectrum;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.cycle.estimator.SampleStagger;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Excitation;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import gfm.cycle.settings.Settings;
import gfm.station.audit.Refusal;
import gfm.station.monitor.SampleDecimator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Plays multisines on the running converter, and collects their spectra. */
final class Experiments implements Consumer<CycleRecord> {
  private static final double PERIOD_SECONDS = 3.2;
  private static final double LEAST_SAMPLES_PER_PERIOD = 128;

  /** Just above the line's resonance. */
  private static final double HIGHEST_GRID_MULTIPLE = 1.4;

  private static final double HIGHEST_SHARE_OF_SAMPLING_RATE = 0.4;

  /** Of a period: the fade at each end, and the wait for transients after the first fade. */
  private static final double FADE_SHARE = 0.1;

  private static final double SETTLE_SHARE = 0.1;
  private static final int MOST_SAMPLES = 20_000;

  private final ProcedureSession session;
  private final Settings settings;
  private final List<Spectrum.Observation> samples = new ArrayList<>();
  private final SampleDecimator decimator;
  private final long originNanos;
  private double firstSeconds = Double.NaN;
  private double lastSeconds;
  private double lastOmega = 1;
  private double turnedSeconds;
  private long steps;
  private long freshSamples;
  private double lastExcitedSeconds;

  Experiments(ProcedureSession session) {
    this.session = session;
    settings = session.station.settings();
    decimator = new SampleDecimator(settings.sampling().periodSeconds());
    originNanos = session.nanos();
  }

  @Override
  public synchronized void accept(CycleRecord record) {
    boolean kept = decimator.keeps(record);
    if (!record.hasNewSample()) {
      return;
    }
    double seconds = (record.inputs.sample.nanos - originNanos) * 1e-9;
    firstSeconds = steps++ == 0 ? seconds : firstSeconds;
    freshSamples += record.inputs.sample.reply == Sample.Reply.FRESH ? 1 : 0;
    turnedSeconds += (lastOmega - 1) * (seconds - lastSeconds);
    lastSeconds = seconds;
    lastOmega = record.get(Signal.OMEGA_U);
    lastExcitedSeconds = record.inputs.isExcited() ? seconds : lastExcitedSeconds;
    if (kept && samples.size() < MOST_SAMPLES) {
      samples.add(
          new Spectrum.Observation(
              seconds,
              record.get(Signal.P),
              record.get(Signal.Q),
              record.get(Signal.V),
              turnedSeconds,
              record.get(Signal.E_U)));
    }
  }

  /** Waits until the rate of the samples is known. */
  void awaitSamples() throws Refusal {
    while (stepCount() < 10) {
      session.pause(0.1);
    }
  }

  private synchronized long stepCount() {
    return steps;
  }

  /** The mean time between two steps of the law. */
  synchronized double intervalSeconds() {
    double mean = (lastSeconds - firstSeconds) / (double) (steps - 1);
    double period = settings.sampling().periodSeconds();
    // A few missed cycles do not make it another link.
    return mean < 1.1 * period ? period : mean;
  }

  /** The tones that this link can show. A device may repeat its readings between refreshes. */
  synchronized Multisine multisine(double periodShare) {
    // Without noise, steady readings repeat too, so the rate counts only down to 5 Hz.
    double refreshSeconds =
        intervalSeconds()
            * Math.min(
                (double) steps / (double) Math.max(1, freshSamples),
                Math.max(1, 0.2 / intervalSeconds()));
    return new Multisine(
        periodShare * Math.max(PERIOD_SECONDS, LEAST_SAMPLES_PER_PERIOD * refreshSeconds),
        Math.min(
            HIGHEST_GRID_MULTIPLE * settings.bases().frequencyHz(),
            HIGHEST_SHARE_OF_SAMPLING_RATE / refreshSeconds),
        0,
        SampleStagger.applies(settings)
            && refreshSeconds < 1.5 * settings.sampling().periodSeconds());
  }

  /** How long an experiment with this multisine takes. */
  static double seconds(Multisine multisine) {
    return (2 + 2 * FADE_SHARE + SETTLE_SHARE) * multisine.periodSeconds();
  }

  /** An experiment that is playing. The procedure may compute meanwhile. */
  final class Playing {
    private final Multisine multisine;
    private final double startSeconds = now();

    private Playing(Multisine multisine) {
      this.multisine = multisine;
    }

    /** Waits for its end, and returns the spectrum of two whole periods. */
    Spectrum spectrum() throws Refusal {
      double from = startSeconds + (FADE_SHARE + SETTLE_SHARE) * multisine.periodSeconds();
      double to = from + 2 * multisine.periodSeconds();
      do {
        session.pause(Math.min(0.1, startSeconds + seconds(multisine) - now()));
        requirePlayedUntil(startSeconds, to);
      } while (now() < startSeconds + seconds(multisine) - 1e-6);
      List<Spectrum.Observation> window = between(from, to);
      double[] hertz = multisine.hertz();
      if (window.size() < 4 * hertz.length) {
        throw new Refusal(
            Refusal.Kind.UNAVAILABLE,
            "Too few samples arrived to measure the converter. Check the link with `gfm probe`.");
      }
      return Spectrum.of(window, hertz, intervalSeconds());
    }
  }

  Playing play(Multisine multisine, List<Excitation.Tone> tones, double mostPowerPu)
      throws Refusal {
    session.requireUninterrupted();
    clear();
    session
        .station
        .models()
        .excite(
            session.actor,
            new Excitation(
                tones, seconds(multisine), FADE_SHARE * multisine.periodSeconds(), mostPowerPu));
    return new Playing(multisine);
  }

  private synchronized void requirePlayedUntil(double fromSeconds, double toSeconds)
      throws Refusal {
    if (Math.max(fromSeconds, lastExcitedSeconds)
        < Math.min(toSeconds, lastSeconds) - 0.05 - 2 * intervalSeconds()) {
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE,
          "The power moved much further than the excitation was meant to move it, so the excitation was ended. Check that the grid holds steady, and that the line in the stand file is not far too weak.");
    }
  }

  private synchronized void clear() {
    samples.clear();
  }

  private synchronized List<Spectrum.Observation> between(double fromSeconds, double toSeconds) {
    return samples.stream()
        .filter(at -> at.seconds() >= fromSeconds && at.seconds() < toSeconds)
        .toList();
  }

  private double now() {
    return (session.nanos() - originNanos) * 1e-9;
  }
}
