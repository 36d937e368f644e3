package gfm.recorder.replay;

import gfm.cycle.Supervisor;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.RecordedSettings;
import gfm.recorder.cycles.RecordingFiles;
import gfm.station.Recordings;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Feeds recorded inputs through today's supervisor, and compares what it decides. */
public final class Replay implements Recordings.Visitor {
  /**
   * How it went.
   *
   * @param skipped cycles before a checkpoint, at the start or after a gap, that could not be run
   * @param changedController null if today's version of the supervisor recorded every cycle
   */
  public record Result(
      long compared,
      long skipped,
      long gaps,
      long different,
      String firstDifference,
      ControllerComparison.@Nullable Report changedController) {

    /** For a recording of today's supervisor. */
    public Result(long compared, long skipped, long gaps, long different, String firstDifference) {
      this(compared, skipped, gaps, different, firstDifference, null);
    }

    /** The cycles that differ although the same supervisor recorded them. */
    public long unexplained() {
      return different - (changedController == null ? 0 : changedController.different());
    }
  }

  private final ControllerComparison comparison = new ControllerComparison();
  private Header header;
  private boolean controllerChanged;
  private @Nullable Supervisor supervisor;
  private @Nullable CycleRecord decided;
  private long compared;
  private long skipped;
  private long gaps;
  private long different;
  private String firstDifference = "";

  private Replay(Header header) {
    this.header = header;
  }

  public static Result of(RecordingFiles selection, long fromEpochNanos, long toEpochNanos)
      throws IOException {
    Replay replay = new Replay(selection.header());
    selection.scan(fromEpochNanos, toEpochNanos, next -> replay.header = next, replay);
    return new Result(
        replay.compared,
        replay.skipped,
        replay.gaps,
        replay.different,
        replay.firstDifference,
        replay.comparison.report().orElse(null));
  }

  @Override
  public boolean visit(CycleRecord record, long epochNanos, boolean afterGap) {
    gaps += afterGap ? 1 : 0;
    if (controllerChanged && !afterGap) {
      compare(record, comparison.next(record, epochNanos), epochNanos);
    } else if (supervisor != null && decided != null && !afterGap) {
      supervisor.decide(record.inputs);
      supervisor.describe(decided);
      compare(record, decided, epochNanos);
    } else {
      skipped++;
      begin(record);
    }
    return true;
  }

  private void begin(CycleRecord record) {
    controllerChanged = !header.text("supervisor").equals(String.valueOf(Supervisor.VERSION));
    supervisor = null;
    if (!controllerChanged && record.hasCheckpoint) {
      var recorded = new RecordedSettings(header);
      supervisor =
          new Supervisor(recorded.settings(), recorded.capabilities(), record.inForce, event -> {});
      controllerChanged = !supervisor.restore(record.checkpoint);
      decided = record.copy();
    }
    if (controllerChanged) {
      comparison.begin(record, header);
    }
  }

  private void compare(CycleRecord recorded, CycleRecord replayed, long epochNanos) {
    compared++;
    if (!outputs(replayed).equals(outputs(recorded)) && different++ == 0) {
      firstDifference =
          "at "
              + Instant.EPOCH.plusNanos(epochNanos)
              + ", ω_u, E_u, state and enable were recorded as "
              + outputs(recorded)
              + " and replayed as "
              + outputs(replayed);
    }
  }

  /** Boxed doubles are equal only bit for bit. */
  static List<Object> outputs(CycleRecord record) {
    return List.of(
        record.get(Signal.OMEGA_U), record.get(Signal.E_U), record.state, record.enabled);
  }
}
