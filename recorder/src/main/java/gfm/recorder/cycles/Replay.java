package gfm.recorder.cycles;

import gfm.cycle.ReplayableSupervisor;
import gfm.cycle.Supervisor;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.station.Recordings;
import gfm.support.Text;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Feeds recorded inputs through the supervisor again, and compares what it decides. */
public final class Replay implements Recordings.Visitor {
  /**
   * How it went.
   *
   * @param skipped cycles before a checkpoint, at the start or after a gap, that could not be run
   */
  public record Result(
      long compared, long skipped, long gaps, long different, String firstDifference) {}

  private Header header;
  private @Nullable ReplayableSupervisor supervisor;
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
        replay.compared, replay.skipped, replay.gaps, replay.different, replay.firstDifference);
  }

  @Override
  public boolean visit(CycleRecord record, long epochNanos, boolean afterGap) throws IOException {
    gaps += afterGap ? 1 : 0;
    if (supervisor == null || decided == null || afterGap) {
      skipped++;
      supervisor = record.hasCheckpoint ? restore(record) : null;
      decided = record.copy();
      return true;
    }
    supervisor.decide(record.inputs);
    supervisor.describe(decided);
    compared++;
    if (!outputs(decided).equals(outputs(record)) && different++ == 0) {
      firstDifference =
          "at "
              + Instant.EPOCH.plusNanos(epochNanos)
              + ", ω_u, E_u, state and enable were recorded as "
              + outputs(record)
              + " and replayed as "
              + outputs(decided);
    }
    return true;
  }

  /** Boxed doubles are equal only bit for bit. */
  private static List<Object> outputs(CycleRecord record) {
    return List.of(
        record.get(Signal.OMEGA_U), record.get(Signal.E_U), record.state, record.enabled);
  }

  private ReplayableSupervisor restore(CycleRecord record) throws IOException {
    boolean first = header.text("supervisor").equals("1");
    if (!first && !header.text("supervisor").equals(String.valueOf(Supervisor.VERSION))) {
      throw new IOException(
          "This was recorded by release "
              + Text.printable(header.text("release"))
              + ", whose control cycle differs. It can be exported, but only that release can replay it.");
    }
    var recorded = new RecordedSettings(header);
    ReplayableSupervisor restored =
        first
            ? new gfm.recorder.cycles.v1.Supervisor(
                recorded.settings(), recorded.capabilities(), record.inForce)
            : new Supervisor(
                recorded.settings(), recorded.capabilities(), record.inForce, event -> {});
    restored.exchange(new CheckpointCodec().restoringFrom(record.checkpoint, 0));
    return restored;
  }
}
