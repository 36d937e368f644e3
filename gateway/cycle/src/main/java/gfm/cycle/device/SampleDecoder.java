package gfm.cycle.device;

import gfm.control.Bases;
import gfm.control.Terminal;
import gfm.cycle.record.Sample;
import java.util.Arrays;

/** Turns a device's raw numbers into a sample in per unit. */
public final class SampleDecoder {
  /** A smaller wave may be lost in the steps of a coarse register. */
  private static final double WAVE_PU = 0.1;

  private final Profile profile;
  private final MeasurementSet set;
  private final Point[] measured;
  private final Scaling[] scalings;
  private final Terminal terminal;
  private final double frequencyHz;
  private final boolean monitorsPowers;
  private final double[] previous = new double[Point.ALL.size()];
  private boolean decodedBefore;
  private long previousNanos;

  public SampleDecoder(Profile profile, Bases bases) {
    this.profile = profile;
    set = profile.measurements();
    monitorsPowers = set == MeasurementSet.POWERS && !profile.capabilities().writes();
    measured =
        profile.points().keySet().stream()
            .filter(point -> !point.isWritten() && point.kind() != Point.Kind.FLAG)
            .toArray(Point[]::new);
    scalings = Point.ALL.stream().map(profile::scaling).toArray(Scaling[]::new);
    terminal = new Terminal(bases);
    frequencyHz = bases.frequencyHz();
  }

  /** Fills in everything but the sample's time, which must be there already. */
  public void decode(double[] raw, Sample sample) {
    double largest = 0;
    if (profile.has(Point.GRID_VA)) {
      terminal.fromInstantaneous(
          at(raw, Point.GRID_VA), at(raw, Point.GRID_VB), at(raw, Point.GRID_VC), 0, 0, 0);
      sample.gridVoltage = terminal.voltage();
      sample.gridAngleRadians = terminal.angleRadians();
      largest = sample.gridVoltage;
    }
    if (profile.has(Point.FREQUENCY)) {
      sample.frequency = at(raw, Point.FREQUENCY) / frequencyHz;
      largest = Math.max(largest, size(sample.frequency));
    }
    switch (set) {
      case INSTANTANEOUS ->
          terminal.fromInstantaneous(
              at(raw, Point.VA),
              at(raw, Point.VB),
              at(raw, Point.VC),
              at(raw, Point.IA),
              at(raw, Point.IB),
              at(raw, Point.IC));
      case ROTATING_FRAME ->
          terminal.fromRotatingFrame(
              at(raw, Point.VD), at(raw, Point.VQ), at(raw, Point.ID), at(raw, Point.IQ));
      case POWERS -> terminal.fromPowers(at(raw, Point.P), at(raw, Point.Q), at(raw, Point.V_RMS));
      case PHASORS ->
          terminal.fromPhasors(
              at(raw, Point.V_RMS), at(raw, Point.I_RMS), at(raw, Point.PHASE_ANGLE));
    }
    sample.p = terminal.p();
    sample.q = terminal.q();
    sample.voltage = terminal.voltage();
    sample.current = terminal.current();
    sample.angleRadians = terminal.angleRadians();
    sample.reply = novelty(raw, sample);
    // Math.max passes NaN on, so one bad value spoils the sample.
    largest = Math.max(largest, Math.max(size(sample.p), size(sample.q)));
    sample.largest = Math.max(largest, Math.max(Math.abs(sample.voltage), size(sample.current)));
    // A flag that could not be read counts as stopped, or as faulted.
    sample.stopped =
        profile.has(Point.RUNNING)
            && (Double.isNaN(raw[Point.RUNNING.ordinal()]) || !isSet(raw, Point.RUNNING));
    sample.breakerClosed =
        profile.has(Point.BREAKER_CLOSED)
            && !Double.isNaN(raw[Point.BREAKER_CLOSED.ordinal()])
            && isSet(raw, Point.BREAKER_CLOSED);
    sample.faulted =
        profile.has(Point.FAULT)
            && (Double.isNaN(raw[Point.FAULT.ordinal()]) || isSet(raw, Point.FAULT));
  }

  /** A stand that only monitors shows whichever powers its device offers. */
  private double size(double value) {
    return monitorsPowers && Double.isNaN(value) ? 0 : Math.abs(value);
  }

  private Sample.Reply novelty(double[] raw, Sample sample) {
    // Instantaneous values repeat only after whole grid cycles. Otherwise the sample is frozen.
    double turns = (sample.nanos - previousNanos) * 1e-9 * frequencyHz;
    previousNanos = sample.nanos;
    boolean wholeTurns = turns > 0.5 && Math.abs(turns - Math.rint(turns)) < 0.001;
    boolean frozenWave =
        set == MeasurementSet.INSTANTANEOUS
            && decodedBefore
            && !wholeTurns
            && ((sample.voltage > WAVE_PU && standsStill(raw, Point.VA))
                || (sample.current > WAVE_PU && standsStill(raw, Point.IA)));
    boolean counted = false;
    boolean changed = false;
    for (Point point : measured) {
      boolean differs = !decodedBefore || raw[point.ordinal()] != previous[point.ordinal()];
      counted |= differs && point == Point.SAMPLE_COUNTER;
      changed |= differs && point != Point.SAMPLE_COUNTER;
      previous[point.ordinal()] = raw[point.ordinal()];
    }
    decodedBefore = true;

    boolean repeated =
        profile.has(Point.SAMPLE_COUNTER)
            ? !counted
            : !changed && set == MeasurementSet.INSTANTANEOUS;
    if (repeated || frozenWave) {
      return Sample.Reply.REPEATED;
    }
    return changed ? Sample.Reply.FRESH : Sample.Reply.UNCHANGED;
  }

  private boolean standsStill(double[] raw, Point phaseA) {
    int first = phaseA.ordinal();
    return Arrays.equals(raw, first, first + 3, previous, first, first + 3);
  }

  private double at(double[] raw, Point point) {
    return scalings[point.ordinal()].value(raw[point.ordinal()]);
  }

  private boolean isSet(double[] raw, Point point) {
    return scalings[point.ordinal()].isSet(raw[point.ordinal()]);
  }
}
