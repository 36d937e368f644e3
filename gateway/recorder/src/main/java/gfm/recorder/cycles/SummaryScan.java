package gfm.recorder.cycles;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.station.IntervalSummaries;
import gfm.station.Recordings;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Sums up recordings by interval. It unpacks only the blocks that cross an edge or have no summary.
 */
final class SummaryScan {
  private final IntervalSummaries into;
  private final Block block = new Block();
  private String run = "";
  private long nextCycle;
  private long reachedEpochNanos;

  SummaryScan(IntervalSummaries into) {
    this.into = into;
  }

  /** The one interval that a block is. */
  static IntervalSummaries of(Block block, Columns columns) {
    var whole = new IntervalSummaries(Long.MIN_VALUE, Long.MAX_VALUE);
    addRows(block, columns, whole);
    return whole;
  }

  void add(Path recording) throws IOException {
    try (FileScan scan = FileScan.open(recording).orElse(null)) {
      if (scan == null) {
        return;
      }
      Columns columns = new Columns(scan.header);
      String fileRun = scan.header.text("run");
      SummaryFile.read(
          recording,
          (place, summaries) -> {
            int interval = into.indexOf(place.firstEpochNanos());
            if (place.lastEpochNanos() >= into.edge(0) && interval < into.size()) {
              follow(fileRun, place);
              if (interval == into.indexOf(place.lastEpochNanos())) {
                Signal.ALL.forEach(signal -> into.of(interval, signal).add(summaries));
              } else if (scan.readAt(place.offset(), block)) {
                addRows(block, columns, into);
              } else {
                into.addGap(place.firstEpochNanos(), place.lastEpochNanos());
              }
            }
            scan.seek(place.offset() + place.bytes());
          });
      while (scan.next(block, into.edge(0), into.edge(into.size()))) {
        follow(fileRun, SummaryFile.Place.of(block, 0, 0));
        addRows(block, columns, into);
      }
    }
  }

  private void follow(String fileRun, SummaryFile.Place place) {
    if (!run.isEmpty() && (!run.equals(fileRun) || place.firstCycle() != nextCycle)) {
      into.addGap(reachedEpochNanos, place.firstEpochNanos());
    }
    run = fileRun;
    nextCycle = place.firstCycle() + place.rows();
    reachedEpochNanos = place.lastEpochNanos();
  }

  private static void addRows(Block block, Columns columns, IntervalSummaries into) {
    var record = new CycleRecord(block.changes.get(0).inForce());
    for (int row = 0; row < block.rows; row++) {
      columns.load(block.words, row * columns.width(), record);
      into.add(record, Recordings.stampNanos(record) + block.epochOffsetNanos);
    }
  }
}
