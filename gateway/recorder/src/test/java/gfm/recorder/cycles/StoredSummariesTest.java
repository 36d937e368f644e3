package gfm.recorder.cycles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.record.Signal;
import gfm.station.IntervalSummaries;
import gfm.station.SignalSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Summaries that an earlier release wrote must give what its recording gives. */
class StoredSummariesTest {
  private static final Path STORED = Path.of("../../dev/acceptance/stored/3/state");
  private static final String RECORDING = "recordings/20261225T011854.754Z.gfmrec";

  @Test
  void theyAgreeWithTheRecordingAlone(@TempDir Path alone) throws IOException {
    assertThat(SummaryFile.beside(STORED.resolve(RECORDING))).isNotEmptyFile();
    Files.createDirectory(alone.resolve("recordings"));
    Files.copy(STORED.resolve(RECORDING), alone.resolve(RECORDING));

    IntervalSummaries found = summarise(STORED);
    IntervalSummaries expected = summarise(alone);

    assertThat(found.of(0, Signal.P).good() + found.of(0, Signal.P).bad()).isEqualTo(531);
    for (Signal signal : Signal.ALL) {
      SignalSummary stored = found.of(0, signal);
      SignalSummary read = expected.of(0, signal);
      assertThat(stored.good()).as(signal.path()).isEqualTo(read.good());
      if (read.good() > 0) {
        assertThat(new double[] {stored.minimum(), stored.mean(), stored.maximum(), stored.last()})
            .as(signal.path())
            .containsExactly(
                new double[] {read.minimum(), read.mean(), read.maximum(), read.last()},
                within(1e-9));
      }
    }
  }

  private static IntervalSummaries summarise(Path dataDirectory) throws IOException {
    var whole = new IntervalSummaries(0, Long.MAX_VALUE);
    new RecordingFolder(dataDirectory).summarise(whole);
    return whole;
  }
}
