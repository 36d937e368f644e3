package gfm.recorder.cycles;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplayTest {
  /** It has a breaker, a trial, a rollback, lost replies, a stop, a trip and a reset. */
  @Test
  void aRecordingOfTheFirstSupervisorStillReplaysFromEverySecond() throws Exception {
    var recording =
        new RecordingFiles(
            List.of(Path.of(getClass().getResource("/supervisor-1.gfmrec").toURI())));
    assertThat(Replay.of(recording, 0, Long.MAX_VALUE))
        .isEqualTo(new Replay.Result(988, 1, 0, 0, ""));

    long[] first = {0};
    recording.scan(
        0,
        Long.MAX_VALUE,
        (record, time, gap) -> {
          first[0] = time;
          return false;
        });
    for (long second = 1; second < 7; second++) {
      Replay.Result result =
          Replay.of(recording, first[0] + second * 1_000_000_000, Long.MAX_VALUE);
      assertThat(result.compared()).isPositive();
      assertThat(result.firstDifference()).isEmpty();
    }
  }
}
