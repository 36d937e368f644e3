package gfm.cycle.record;

import gfm.cycle.parameter.ActiveParameters;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One cycle's inputs and results. The object is reused, so a reader copies what it keeps. */
public final class CycleRecord {
  public static final int CHECKPOINT_WORDS = 1152;
  private static final long[] NO_CHECKPOINT = {};

  public final Inputs inputs = new Inputs();
  public State state = State.IDLE;
  public ActiveParameters inForce;
  public @Nullable Violation trip;

  /** The frequency of that grid is {@link Signal#GRID_OMEGA}. Older recordings have none. */
  public GridCondition gridCondition = GridCondition.UNKNOWN;

  /** Whether the measured signals come from a sample that is recent and plausible. */
  public boolean dataGood;

  /** Whether the estimates of the grid's frequency and voltage have settled. */
  public boolean gridKnown;

  public boolean enabled;

  /** Whether this cycle's sample was usable. Recordings of the first supervisor do not say. */
  public boolean sampleUsed;

  /** Whether the samples alias the grid's ripple into an offset. It is not recorded. */
  public boolean aliased;

  /** What a start is waiting for. It is not recorded. */
  public StartWait waitingFor = StartWait.NOTHING;

  /** How much faster than ω_u a connected converter is measured to run. It is not recorded. */
  public double slipPu;

  /** Running time that the gains on trial still have to pass. */
  public double trialSecondsLeft;

  /** Whether {@link #checkpoint} holds the supervisor's state after this cycle. */
  public boolean hasCheckpoint;

  /** Large and seldom there, so copies share it. It lasts only until the next checkpoint. */
  public long[] checkpoint = NO_CHECKPOINT;

  private final double[] values = new double[Signal.ALL.size()];

  public CycleRecord(ActiveParameters inForce) {
    this.inForce = inForce;
    Arrays.fill(values, Double.NaN);
  }

  public boolean isLimiting() {
    return get(Signal.LIMITING) == 1;
  }

  public boolean isIslanded() {
    return get(Signal.ISLANDED) == 1;
  }

  /** Whether this cycle brought a sample that the law used. */
  public boolean hasNewSample() {
    return dataGood
        && inputs.sample.reply != Sample.Reply.NONE
        && inputs.sample.reply != Sample.Reply.REPEATED
        && (sampleUsed || inputs.sample.p == get(Signal.P));
  }

  public double get(Signal signal) {
    return values[signal.ordinal()];
  }

  /** The signal, or NaN if it comes from data that was not good. */
  public double getIfGood(Signal signal) {
    return dataGood || !signal.isMeasured() ? get(signal) : Double.NaN;
  }

  public void set(Signal signal, double value) {
    values[signal.ordinal()] = value;
  }

  public void copyFrom(CycleRecord other) {
    inputs.copyFrom(other.inputs);
    state = other.state;
    inForce = other.inForce;
    trip = other.trip;
    gridCondition = other.gridCondition;
    dataGood = other.dataGood;
    gridKnown = other.gridKnown;
    enabled = other.enabled;
    sampleUsed = other.sampleUsed;
    aliased = other.aliased;
    waitingFor = other.waitingFor;
    slipPu = other.slipPu;
    trialSecondsLeft = other.trialSecondsLeft;
    hasCheckpoint = other.hasCheckpoint;
    checkpoint = other.checkpoint;
    System.arraycopy(other.values, 0, values, 0, values.length);
  }

  public CycleRecord copy() {
    CycleRecord copy = new CycleRecord(inForce);
    copy.copyFrom(this);
    return copy;
  }
}
