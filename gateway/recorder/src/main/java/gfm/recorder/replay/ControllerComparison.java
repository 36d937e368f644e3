package gfm.recorder.replay;

import static java.util.Objects.requireNonNull;

import gfm.cycle.Supervisor;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.State;
import gfm.cycle.record.Violation;
import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.RecordedSettings;
import gfm.support.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs today's supervisor on the inputs that another version recorded, and sums up where they
 * differ. The recorded converter answered the old references, so once the two have taken different
 * paths, today's is put back on the recorded one.
 */
public final class ControllerComparison {
  /**
   * How today's controller differs from the recorded one.
   *
   * @param release the release that made the recording
   * @param different cycles that differ in any bit
   * @param largestOmegaU null if no cycle with both outputs on differed in ω_u
   * @param stateDifferences the first of them
   */
  public record Report(
      String release,
      long different,
      @Nullable Deviation largestOmegaU,
      @Nullable Deviation largestEu,
      long stateDifferenceCount,
      List<StateDifference> stateDifferences) {}

  /**
   * Today's reference less the recorded one.
   *
   * @param si the same in hertz or volts
   */
  public record Deviation(Instant time, double pu, double si) {}

  /** Consecutive cycles with the same two answers for the state, the enable and the gains. */
  public record StateDifference(
      Instant time, long cycles, double seconds, String recorded, String replayed) {}

  private static final int MOST_LISTED = 100;

  /** How long today's supervisor may follow a path of its own. */
  private static final long PATIENCE_NANOS = 2_000_000_000L;

  private final List<StateDifference> listed = new ArrayList<>();
  private long stateDifferenceCount;
  private long different;
  private @Nullable Deviation largestOmegaU;
  private @Nullable Deviation largestEu;
  private @Nullable String release;
  private @Nullable Run run;

  /** Begins after this cycle, at the start of a recording or after a gap. */
  void begin(CycleRecord recorded, Header header) {
    release = release == null ? Text.printable(header.text("release")) : release;
    run =
        new Run(
            new RecordedSettings(header).withTodaysDefaults(recorded.inForce.parameters().line()),
            recorded);
  }

  /** Runs the cycle after the last one, and returns what today's supervisor decided. */
  CycleRecord next(CycleRecord recorded, long epochNanos) {
    return requireNonNull(run).next(recorded, epochNanos);
  }

  /** Empty if no cycle was another version's. */
  Optional<Report> report() {
    return Optional.ofNullable(release)
        .map(
            name ->
                new Report(
                    name,
                    different,
                    largestOmegaU,
                    largestEu,
                    stateDifferenceCount,
                    List.copyOf(listed)));
  }

  /** Cycles without a gap. */
  private final class Run {
    private final RecordedSettings configuration;
    private final double hertz;
    private final double volts;
    private final double periodSeconds;
    private final CycleRecord decided;
    private Supervisor supervisor;

    /** Whether today's supervisor has left the recorded path, and must be put back. */
    private boolean strayed;

    private long agreedNanos;
    private @Nullable StateDifference open;

    Run(RecordedSettings configuration, CycleRecord first) {
      this.configuration = configuration;
      hertz = configuration.bases().frequencyHz();
      volts = configuration.bases().voltageVolts();
      periodSeconds = configuration.settings().sampling().periodSeconds();
      decided = first.copy();
      supervisor = Takeover.after(first, configuration);
      strayed = isHolding(first);
      agreedNanos = first.inputs.nanos;
    }

    CycleRecord next(CycleRecord recorded, long epochNanos) {
      supervisor.decide(recorded.inputs);
      supervisor.describe(decided);
      different += Replay.outputs(decided).equals(Replay.outputs(recorded)) ? 0 : 1;
      Instant time = Instant.EPOCH.plusNanos(epochNanos);
      boolean sameGains = decided.inForce.parameters().equals(recorded.inForce.parameters());
      if (decided.state == recorded.state && decided.enabled == recorded.enabled && sameGains) {
        open = null;
        agreedNanos = recorded.inputs.nanos;
        if (!recorded.state.isConnected()) {
          strayed = false;
        } else if (strayed && !isHolding(recorded)) {
          takeOver(recorded);
          return decided;
        }
        if (recorded.enabled && !strayed) {
          largestOmegaU = larger(largestOmegaU, Signal.OMEGA_U, hertz, recorded, time);
          largestEu = larger(largestEu, Signal.E_U, volts, recorded, time);
        }
      } else {
        strayed = true;
        note(time, describe(recorded), describe(decided) + (sameGains ? "" : ", with other gains"));
        if (recorded.inputs.nanos - agreedNanos >= PATIENCE_NANOS) {
          takeOver(recorded);
        }
      }
      return decided;
    }

    private void takeOver(CycleRecord recorded) {
      supervisor = Takeover.after(recorded, configuration);
      strayed = isHolding(recorded);
      agreedNanos = recorded.inputs.nanos;
    }

    private @Nullable Deviation larger(
        @Nullable Deviation known, Signal signal, double base, CycleRecord recorded, Instant time) {
      double pu = decided.get(signal) - recorded.get(signal);
      return Math.abs(pu) > (known == null ? 0 : Math.abs(known.pu()))
          ? new Deviation(time, pu, pu * base)
          : known;
    }

    private void note(Instant time, String recorded, String replayed) {
      StateDifference last = open;
      StateDifference now;
      if (last != null && last.recorded().equals(recorded) && last.replayed().equals(replayed)) {
        long cycles = last.cycles() + 1;
        now = new StateDifference(last.time(), cycles, cycles * periodSeconds, recorded, replayed);
        if (stateDifferenceCount <= MOST_LISTED) {
          listed.set(listed.size() - 1, now);
        }
      } else {
        now = new StateDifference(time, 1, periodSeconds, recorded, replayed);
        if (++stateDifferenceCount <= MOST_LISTED) {
          listed.add(now);
        }
      }
      open = now;
    }
  }

  /** A recording does not say how much of the hold before the start's ramp is left. */
  private static boolean isHolding(CycleRecord recorded) {
    return recorded.state == State.RUNNING && recorded.get(Signal.RAMP) == 0;
  }

  private static String describe(CycleRecord record) {
    Violation trip = record.trip;
    if (record.state == State.TRIPPED && trip != null) {
      return record.state.label() + " (" + trip.cause().label() + ")";
    }
    return record.state.label()
        + (record.state.isActive() && !record.enabled ? " with the output off" : "")
        + (record.waitingFor == StartWait.NOTHING
            ? ""
            : " (waiting for " + record.waitingFor.label() + ")");
  }
}
