package gfm.recorder.replay;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.record.GridCondition;
import gfm.recorder.cycles.RecordingFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A recording of the second supervisor, whose checkpoints have another layout. It has a
 * ride-through curve, a start, a step into the limiter, a stop, a trip and a reset.
 */
class SecondSupervisorReplayTest {
  private static final long END = Long.MAX_VALUE;

  private RecordingFiles recording() throws Exception {
    return new RecordingFiles(
        List.of(Path.of(getClass().getResource("/supervisor-2.gfmrec").toURI())));
  }

  @Test
  void fromIdleTodaysControllerDecidesTheSame() throws Exception {
    Replay.Result result = Replay.of(recording(), 0, END);
    assertThat(result.compared()).isEqualTo(809);
    assertThat(result.changedController().release()).isEqualTo("0.1.0");
    assertThat(result.different()).as(result.firstDifference()).isZero();
  }

  @Test
  void fromEachOfItsCheckpointsOnTheGridTodaysControllerTakesOver() throws Exception {
    List<Long> times = new ArrayList<>();
    recording()
        .scan(
            0,
            END,
            header -> {},
            (record, time, gap) -> {
              assertThat(record.gridCondition).isEqualTo(GridCondition.UNKNOWN);
              return !(record.hasCheckpoint && record.state.isConnected() && record.enabled)
                  || times.add(time);
            });
    assertThat(times).hasSizeGreaterThan(6);
    for (long from : times) {
      var report = Replay.of(recording(), from, from + 200_000_000).changedController();
      assertThat(report.stateDifferences()).isEmpty();
      assertThat(report.largestOmegaU())
          .matches(most -> most == null || Math.abs(most.pu()) < 0.002);
    }
  }
}
