package gfm.recorder.replay;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.recorder.cycles.RecordingFiles;
import gfm.recorder.replay.ControllerComparison.StateDifference;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A recording of the first supervisor. It has a breaker, a trial, a rollback, lost replies, a stop,
 * a trip and a reset.
 */
class ReplayTest {
  private static final Instant BEGINNING = Instant.parse("2026-12-21T10:21:54.751Z");

  private Replay.Result replay(double fromSeconds, double toSeconds) throws Exception {
    var recording =
        new RecordingFiles(
            List.of(Path.of(getClass().getResource("/supervisor-1.gfmrec").toURI())));
    long first = BEGINNING.toEpochMilli() * 1_000_000;
    return Replay.of(
        recording, first + Math.round(fromSeconds * 1e9), first + Math.round(toSeconds * 1e9));
  }

  @Test
  void todaysControllerRunsOnItAndTheDifferencesAreReported() throws Exception {
    Replay.Result result = replay(0, 10);
    assertThat(result.compared()).isEqualTo(988);
    assertThat(result.different()).isPositive();
    assertThat(result.unexplained()).isZero();
    assertThat(result.firstDifference()).startsWith("at 2026-12-21T10:21:5");

    ControllerComparison.Report report = result.changedController();
    assertThat(report.release()).isEqualTo("0.1.0");
    assertThat(Math.abs(report.largestOmegaU().pu())).isStrictlyBetween(0.0, 0.002);
    assertThat(report.largestOmegaU().si()).isEqualTo(50 * report.largestOmegaU().pu());
    assertThat(report.largestEu().si()).isEqualTo(200 * report.largestEu().pu());
    // The first supervisor ran as soon as it closed the breaker. Today's waits for a proof.
    StateDifference first = report.stateDifferences().get(0);
    assertThat(first.time()).isBetween(BEGINNING.plusMillis(1968), BEGINNING.plusMillis(1969));
    assertThat(first.recorded()).isEqualTo("Running");
    assertThat(first.replayed()).startsWith("Synchronising");
    assertThat(report.stateDifferences()).noneMatch(each -> each.replayed().contains("Tripped"));
  }

  /** In the start's hold, on its ramp, at the setpoints, stopping and tripped. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 2.5, 3.3, 4.5, 6.9, 7.55})
  void fromTheMiddleOfTheRunItStaysNearTheRecordedReferences(double seconds) throws Exception {
    Replay.Result result = replay(seconds, seconds + 0.4);
    assertThat(result.skipped()).isEqualTo(1);
    assertThat(result.compared()).isGreaterThan(30);
    ControllerComparison.Report report = result.changedController();
    assertThat(report.stateDifferences()).isEmpty();
    assertThat(report.largestOmegaU()).matches(most -> most == null || Math.abs(most.pu()) < 5e-4);
    assertThat(report.largestEu()).matches(most -> most == null || Math.abs(most.pu()) < 5e-3);
  }
}
