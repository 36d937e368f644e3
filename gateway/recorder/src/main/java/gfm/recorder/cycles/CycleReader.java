package gfm.recorder.cycles;

import static java.util.Objects.requireNonNull;

import gfm.cycle.record.CycleRecord;
import gfm.station.Recordings;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Steps through a selection's cycles within a range. It knows which cycle must come next, and so
 * finds every gap, whatever made it.
 */
final class CycleReader implements AutoCloseable {
  private record OpenFile(FileScan scan, Columns columns, String run, long from) {}

  private final RecordingFiles selection;
  private final long from;
  private final long to;
  private final Consumer<Header> headers;
  private final Block block = new Block();
  private int filesOpened;
  private @Nullable OpenFile file;
  private @Nullable CycleRecord record;
  private int row;
  private int change;
  private String run = "";
  private long nextCycle;
  private long epochNanos;
  private boolean afterGap;

  /** Each file's header is passed on before its cycles. */
  CycleReader(RecordingFiles selection, long from, long to, Consumer<Header> headers) {
    this.selection = selection;
    this.from = from;
    this.to = to;
    this.headers = headers;
  }

  /** Moves to the next cycle; false at the end. */
  boolean next() throws IOException {
    while (row < block.rows || nextBlock()) {
      if (block.rows == 0) {
        continue;
      }
      OpenFile open = requireNonNull(file);
      long cycle = block.firstCycle + row;
      loadRow(open, requireNonNull(record));
      if (epochNanos >= open.from() && epochNanos < to) {
        afterGap = !run.isEmpty() && (!run.equals(open.run()) || cycle != nextCycle);
        run = open.run();
        nextCycle = cycle + 1;
        return true;
      }
    }
    return false;
  }

  long epochNanos() {
    return epochNanos;
  }

  /** Says that the present cycle does not follow the one shown before it. */
  void markGap() {
    afterGap = true;
  }

  /** Shows the present cycle to the visitor, and returns its answer. */
  boolean showTo(Recordings.Visitor visitor) throws IOException {
    return visitor.visit(requireNonNull(record), epochNanos, afterGap);
  }

  private void loadRow(OpenFile open, CycleRecord into) {
    open.columns().load(block.words, row * open.columns().width(), into);
    into.hasCheckpoint = row == 0 && block.checkpoint.length > 0;
    into.inputs.change = null;
    for (; change < block.changes.size() && block.changes.get(change).row() == row; change++) {
      into.inForce = block.changes.get(change).inForce();
      into.inputs.change =
          block.changes.get(change).commanded() ? into.inForce : into.inputs.change;
    }
    epochNanos = Recordings.stampNanos(into) + block.epochOffsetNanos;
    row++;
  }

  private boolean nextBlock() throws IOException {
    while (file == null || !file.scan().next(block, file.from(), to)) {
      close();
      if (filesOpened == selection.files().size()) {
        block.rows = 0;
        return false;
      }
      openNextFile();
    }
    record = new CycleRecord(block.changes.get(0).inForce());
    record.checkpoint = block.checkpoint;
    row = 0;
    change = 0;
    return true;
  }

  private void openNextFile() throws IOException {
    long start = filesOpened == 0 ? Math.max(from, selection.firstFileFromEpochNanos()) : from;
    FileScan scan = FileScan.open(selection.files().get(filesOpened++)).orElse(null);
    if (scan != null) {
      Header header = scan.header;
      file = new OpenFile(scan, new Columns(header), header.text("run"), start);
      headers.accept(header);
    }
  }

  @Override
  public void close() throws IOException {
    OpenFile open = file;
    file = null;
    if (open != null) {
      open.scan().close();
    }
  }
}
