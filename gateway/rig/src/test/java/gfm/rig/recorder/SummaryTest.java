package gfm.rig.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.record.Signal;
import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.Recorder;
import gfm.recorder.cycles.RecordingFolder;
import gfm.recorder.cycles.RecordingSettings;
import gfm.recorder.cycles.SummaryFile;
import gfm.rig.Bench;
import gfm.rig.VirtualRig;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.station.IntervalSummaries;
import gfm.station.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The summaries on disk must give what reading every cycle gives. */
class SummaryTest {
  @TempDir Path directory;
  private RecordingFolder folder;
  private boolean diskStalls;
  private long from;
  private long to;

  private void recordStepsAGapAndStaleData(long maxBytes) throws Exception {
    Stand stand = new StandFiles().read();
    Bench bench = new Bench(new VirtualRig(stand));
    folder = new RecordingFolder(directory);
    from = Recordings.epochNanos(bench.rig.now());
    Executor disk =
        work -> {
          if (diskStalls) {
            throw new RejectedExecutionException();
          }
          work.run();
        };
    Recorder recorder =
        new Recorder(
            bench.station,
            folder,
            new RecordingSettings(true, maxBytes, 1 << 20, 1, 1),
            Header.of("", "", stand.settings(), stand.requireInverter().profile().capabilities()),
            disk);
    bench.running().step(0.9);
    diskStalls = true;
    bench.rig.run(2);
    diskStalls = false;
    bench.step(-0.3);
    bench.stand.setReachable(false);
    bench.rig.run(2.2);
    bench.stand.setReachable(true);
    bench.rig.run(2);
    recorder.close();
    to = Recordings.epochNanos(bench.rig.now());
  }

  private List<Path> files(String suffix) throws IOException {
    try (Stream<Path> all = Files.list(directory.resolve("recordings"))) {
      return all.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"whole", "missing", "cut", "damaged"})
  void anyIntervalsGiveWhatEveryCycleGives(String summaries) throws Exception {
    recordStepsAGapAndStaleData(3_000_000);
    assertThat(files(".gfmsum")).hasSizeGreaterThan(1);
    for (Path file : files(".gfmsum")) {
      byte[] bytes = Files.readAllBytes(file);
      bytes[bytes.length / 2] ^= (byte) (summaries.equals("damaged") ? 1 : 0);
      Files.write(
          file, Arrays.copyOf(bytes, summaries.equals("cut") ? bytes.length / 2 : bytes.length));
      if (summaries.equals("missing")) {
        Files.delete(file);
      }
    }
    var random = new SplittableRandom(1);
    for (int count : new int[] {1, 3, 7, 60}) {
      long[] edges =
          LongStream.concat(LongStream.of(from - 1, to + 1), random.longs(count - 1, from, to))
              .sorted()
              .toArray();
      var quick = new IntervalSummaries(edges);
      folder.summarise(quick);
      var slow = new IntervalSummaries(edges);
      Recordings everyCycle = folder::scan;
      everyCycle.summarise(slow);
      for (int i = 0; i < count; i++) {
        for (Signal signal : Signal.ALL) {
          assertThat(quick.of(i, signal))
              .as("%s in %d of %d", signal, i, count)
              .usingRecursiveComparison()
              .withComparatorForFields(new DoubleComparator(1e-7), "sum")
              .isEqualTo(slow.of(i, signal));
        }
      }
      if (count == 1) {
        assertThat(quick.of(0, Signal.P).maximum()).isBetween(0.9, 1.0);
        assertThat(quick.of(0, Signal.P).bad()).isBetween(500L, 600L);
        assertThat(quick.of(0, Signal.CYCLES).bad()).as("the two ends of the gap").isEqualTo(2);
      }
    }
  }

  @Test
  void aBlockInsideAnIntervalIsNotUnpacked() throws Exception {
    recordStepsAGapAndStaleData(1L << 30);
    var before = new IntervalSummaries(from - 1, to + 1);
    folder.summarise(before);
    Path recording = files(".gfmrec").get(0);
    byte[] bytes = Files.readAllBytes(recording);
    bytes[bytes.length / 2] ^= 1;
    Files.write(recording, bytes);
    var after = new IntervalSummaries(from - 1, to + 1);
    folder.summarise(after);
    assertThat(after.of(0, Signal.P).good()).isEqualTo(before.of(0, Signal.P).good());
  }

  @Test
  void summariesCountTowardsTheSizeAndGoWithTheirRecording() throws Exception {
    recordStepsAGapAndStaleData(400_000);
    assertThat(files(".gfmsum"))
        .containsExactlyElementsOf(files(".gfmrec").stream().map(SummaryFile::beside).toList());
    assertThat(files("").stream().mapToLong(file -> file.toFile().length()).sum())
        .isBetween(200_000L, 400_000L);
    assertThat(folder.silentSince(to + 1_000_000_000_000L)).isBetween(to - 10_000_000, to + 1);
  }
}
