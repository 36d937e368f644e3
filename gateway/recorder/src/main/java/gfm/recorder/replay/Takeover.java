package gfm.recorder.replay;

import gfm.control.Range;
import gfm.cycle.Supervisor;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.RecordedSettings;
import gfm.support.Text;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Brings today's supervisor to where another version was after a recorded cycle. It uses the
 * cycle's signals and no checkpoint, so it needs to know nothing of that version.
 */
final class Takeover {
  /** Each half of a lead-in is long enough for the estimates to settle. */
  private static final double SETTLE_SECONDS = 2;

  private static final int LEAST_SETTLE_CYCLES = 10;

  /** From the cycle with the start command to the one in which the lead-in is connected. */
  private static final int CONNECT_CYCLES = 1;

  /** It has no breaker to synchronise, and reports at once that it is connected. */
  private static final InverterCapabilities IDEAL_INVERTER =
      new InverterCapabilities(true, false, true, true, true);

  private static final Range NO_LIMIT = new Range(-1e9, 1e9);

  private Takeover() {}

  /** A supervisor that is ready for the cycle after this one. */
  static Supervisor after(CycleRecord recorded, RecordedSettings configuration) {
    var supervisor =
        new Supervisor(
            configuration.settings(), configuration.capabilities(), recorded.inForce, event -> {});
    if (isUnderTheLaw(recorded)) {
      long[] checkpoint = new long[CycleRecord.CHECKPOINT_WORDS];
      leadIn(recorded, configuration).save(checkpoint);
      supervisor.restore(checkpoint);
      return supervisor;
    }
    Inputs inputs = new Inputs();
    inputs.sample.copyFrom(recorded.inputs.sample);
    inputs.nanos = recorded.inputs.nanos;
    inputs.written = recorded.inputs.written;
    inputs.start = recorded.state == State.SYNCHRONISING;
    if (recorded.state == State.TRIPPED) {
      Violation trip = recorded.trip;
      inputs.trip = trip == null ? TripCause.OPERATOR : trip.cause();
    }
    supervisor.decide(inputs);
    return supervisor;
  }

  private static boolean isUnderTheLaw(CycleRecord recorded) {
    return recorded.state.isConnected()
        && recorded.enabled
        && Stream.of(Signal.P, Signal.Q, Signal.V, Signal.I, Signal.RAMP, Signal.SAMPLE_AGE)
            .allMatch(signal -> Double.isFinite(recorded.get(signal)));
  }

  /**
   * Starts a supervisor on made-up samples that end at the recorded operating point. Its gains are
   * zero and its limiter is off, so its references stay at the grid that it saw first, and that
   * grid is the recorded ω_u and E_u. At the end it gets the recorded gains, which never moves the
   * references.
   */
  private static Supervisor leadIn(CycleRecord recorded, RecordedSettings configuration) {
    Settings settings = configuration.settings();
    double periodSeconds = settings.sampling().periodSeconds();
    int settleCycles = (int) Math.max(LEAST_SETTLE_CYCLES, SETTLE_SECONDS / periodSeconds);
    var noGains =
        recorded
            .inForce
            .parameters()
            .with(Parameter.K.stream().collect(Collectors.toMap(gain -> gain, gain -> 0.0)))
            .with(Map.of(Parameter.LIMITER_CURRENT, Parameter.LIMITER_CURRENT.defaultValue()));
    var supervisor =
        new Supervisor(
            leadInSettings(configuration, settleCycles * periodSeconds, recorded.get(Signal.RAMP)),
            IDEAL_INVERTER,
            new ActiveParameters(noGains, null),
            event -> {});
    long endNanos = recorded.inputs.nanos - Math.round(1e9 * recorded.get(Signal.SAMPLE_AGE));
    Inputs inputs = new Inputs();
    inputs.written = true;
    // Cycle 0 is the one that connects.
    for (int cycle = -settleCycles; cycle <= settleCycles; cycle++) {
      inputs.nanos = endNanos - (settleCycles - cycle) * settings.periodNanos();
      inputs.start = cycle == -CONNECT_CYCLES;
      Sample sample = inputs.sample;
      sample.nanos = inputs.nanos;
      sample.stopped = cycle < 0;
      sample.breakerClosed = cycle >= 0;
      // Fresh readings at rest would pass for noise, and the recorded ones for frozen.
      sample.reply = cycle < 0 ? Sample.Reply.UNCHANGED : Sample.Reply.FRESH;
      load(sample, recorded, Math.max(0, Math.min(1, 4.0 * cycle / settleCycles)));
      if (cycle > 0) {
        double turn = settings.bases().radiansPerSecond() * (endNanos - inputs.nanos) * 1e-9;
        sample.angleRadians =
            Math.IEEEremainder(
                recorded.inputs.sample.angleRadians - converterOmega(recorded) * turn, 2 * Math.PI);
      }
      supervisor.decide(inputs);
    }
    inputs.nanos = recorded.inputs.nanos;
    inputs.sample.reply = Sample.Reply.NONE;
    inputs.change = recorded.inForce;
    inputs.stop = recorded.state == State.STOPPING;
    supervisor.decide(inputs);
    return supervisor;
  }

  /** The recorded reference, without what it adds to cancel the converter's own droop. */
  private static double converterOmega(CycleRecord recorded) {
    return recorded.get(Signal.OMEGA_U)
        - recorded.inForce.parameters().get(Parameter.OWN_DP) * recorded.get(Signal.P);
  }

  /** From no load, at a share of 0, to the recorded measurements. */
  private static void load(Sample sample, CycleRecord recorded, double share) {
    sample.p = share * recorded.get(Signal.P);
    sample.q = share * recorded.get(Signal.Q);
    sample.current = share * recorded.get(Signal.I);
    sample.voltage = share * recorded.get(Signal.V) + (1 - share) * recorded.get(Signal.E_U);
    sample.frequency = converterOmega(recorded);
    sample.largest = 1;
  }

  /** Nothing trips or filters, and after this long the start's ramp has reached this share. */
  private static Settings leadInSettings(RecordedSettings recorded, double seconds, double share) {
    Map<String, String> values = new LinkedHashMap<>(recorded.header().values());
    recorded
        .settings()
        .limits()
        .trips()
        .forEach(
            (cause, limit) ->
                values.put(
                    "limit." + Text.key(cause),
                    NO_LIMIT.min() + " " + NO_LIMIT.max() + " " + limit.delaySeconds()));
    values.put("distortion", "0 0");
    // The inverse of share = x² (3 − 2x).
    double progress = 0.5 - Math.sin(Math.asin(1 - 2 * share) / 3);
    double rampSeconds = share >= 1 ? 0 : seconds / Math.max(1e-9, progress);
    String[] times = values.getOrDefault("sequence", "").split(" ", -1);
    times[1] = "0"; // The hold.
    times[2] = Double.toString(rampSeconds);
    values.put("sequence", String.join(" ", times));
    return new RecordedSettings(new Header(values)).settings();
  }
}
