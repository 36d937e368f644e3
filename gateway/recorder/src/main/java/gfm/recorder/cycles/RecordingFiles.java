package gfm.recorder.cycles;

import gfm.station.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Recording files, read in their order as one stream of cycles. It needs one block of memory.
 *
 * @param firstFileFromEpochNanos the first file's earlier cycles are left out
 */
public record RecordingFiles(List<Path> files, long firstFileFromEpochNanos) implements Recordings {
  public RecordingFiles(List<Path> files) {
    this(files, Long.MIN_VALUE);
  }

  /** The first file's header. */
  public Header header() throws IOException {
    for (Path file : files) {
      Optional<FileScan> scan = FileScan.open(file);
      if (scan.isPresent()) {
        scan.get().close();
        return scan.get().header;
      }
    }
    throw new IOException("There is no recording to read.");
  }

  /** Whether any file was recorded against the virtual stand. */
  public boolean isSimulated() throws IOException {
    for (Path file : files) {
      Optional<FileScan> scan = FileScan.open(file);
      if (scan.isPresent()) {
        scan.get().close();
        if (scan.get().header.isSimulated()) {
          return true;
        }
      }
    }
    return false;
  }

  /** The first file's name without its ending, which for a capture is the capture's name. */
  public String name() {
    return files.isEmpty() ? "" : RecordingFolder.nameOf(files.get(0));
  }

  /** Whether one of the files is a capture that a recorder is still writing. */
  public boolean isBeingCaptured() {
    return files.stream().anyMatch(OpenCaptures::contains);
  }

  /** Waits until no file is still being captured. Returns false if the time ran out first. */
  public boolean awaitCaptured(Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    while (isBeingCaptured()) {
      if (System.nanoTime() - deadline >= 0 || Thread.currentThread().isInterrupted()) {
        return false;
      }
      LockSupport.parkNanos(50_000_000);
    }
    return true;
  }

  /** Counts the cycles between these times, and stops counting at the limit. */
  public long countCycles(long fromEpochNanos, long toEpochNanos, long limit) throws IOException {
    long[] cycles = {0};
    scan(fromEpochNanos, toEpochNanos, (record, time, gap) -> ++cycles[0] < limit);
    return cycles[0];
  }

  /** Whether there is a cycle between these times. */
  public boolean hasCycles(long fromEpochNanos, long toEpochNanos) throws IOException {
    try (var reader = new CycleReader(this, fromEpochNanos, toEpochNanos, header -> {})) {
      return reader.next();
    }
  }

  @Override
  public void scan(long fromEpochNanos, long toEpochNanos, Visitor visitor) throws IOException {
    scan(fromEpochNanos, toEpochNanos, header -> {}, visitor);
  }

  /** The same, and passes on each file's header before its cycles. */
  public void scan(
      long fromEpochNanos, long toEpochNanos, Consumer<Header> headers, Visitor visitor)
      throws IOException {
    try (var reader = new CycleReader(this, fromEpochNanos, toEpochNanos, headers)) {
      boolean wanted = true;
      while (wanted && reader.next()) {
        wanted = reader.showTo(visitor);
      }
    }
  }

  /** Visits every cycle with a time that goes on where the clock was set back, as a plot needs. */
  public void scanOnOneTimeline(Visitor visitor) throws IOException {
    Timeline timeline = new Timeline();
    scan(
        0,
        Long.MAX_VALUE,
        timeline::enterFile,
        (record, time, gap) -> visitor.visit(record, timeline.timeOf(record, time), gap));
  }
}
