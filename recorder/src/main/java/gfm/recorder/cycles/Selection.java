package gfm.recorder.cycles;

import gfm.core.CycleRecord;
import gfm.core.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Recording files, read in their order as one stream of cycles. It needs one block of memory. */
public record Selection(List<Path> files) implements Recordings {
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

  /** Whether there is a cycle between these times. */
  public boolean hasCycles(long fromEpochNanos, long toEpochNanos) throws IOException {
    boolean[] found = {false};
    scan(
        fromEpochNanos,
        toEpochNanos,
        (record, time, gap) -> {
          found[0] = true;
          return false;
        });
    return found[0];
  }

  @Override
  public void scan(long fromEpochNanos, long toEpochNanos, Visitor visitor) throws IOException {
    scan(fromEpochNanos, toEpochNanos, header -> {}, visitor);
  }

  /** The same, and passes on each file's header before its cycles. */
  void scan(long fromEpochNanos, long toEpochNanos, Consumer<Header> headers, Visitor visitor)
      throws IOException {
    Cursor cursor = new Cursor(fromEpochNanos, toEpochNanos, visitor);
    Block block = new Block();
    for (Path file : files) {
      Optional<FileScan> opened = FileScan.open(file);
      if (opened.isEmpty()) {
        continue;
      }
      try (FileScan scan = opened.get()) {
        headers.accept(scan.header);
        Columns columns = new Columns(scan.header);
        while (scan.next(block, fromEpochNanos, toEpochNanos)) {
          if (!cursor.visit(block, scan.header, columns)) {
            return;
          }
        }
      }
    }
  }

  /** Knows which cycle must come next, and so finds every gap, whatever made it. */
  private static final class Cursor {
    private final long from;
    private final long to;
    private final Visitor visitor;
    private String run = "";
    private long nextCycle;

    Cursor(long from, long to, Visitor visitor) {
      this.from = from;
      this.to = to;
      this.visitor = visitor;
    }

    boolean visit(Block block, Header header, Columns columns) throws IOException {
      CycleRecord record = new CycleRecord(block.changes.get(0).inForce());
      int width = header.list("columns").size();
      String blockRun = header.text("run");
      System.arraycopy(
          block.checkpoint,
          0,
          record.checkpoint,
          0,
          Math.min(block.checkpoint.length, record.checkpoint.length));
      int change = 0;
      for (int row = 0; row < block.rows; row++) {
        columns.load(block.words, row * width, record);
        record.hasCheckpoint = row == 0 && block.checkpoint.length > 0;
        record.inputs.change = null;
        for (; change < block.changes.size() && block.changes.get(change).row() == row; change++) {
          record.inForce = block.changes.get(change).inForce();
          record.inputs.change =
              block.changes.get(change).commanded() ? record.inForce : record.inputs.change;
        }
        long time = Recordings.stampNanos(record) + block.epochOffsetNanos;
        if (time >= from && time < to) {
          boolean gap =
              !run.isEmpty() && (!run.equals(blockRun) || block.firstCycle + row != nextCycle);
          run = blockRun;
          nextCycle = block.firstCycle + row + 1;
          if (!visitor.visit(record, time, gap)) {
            return false;
          }
        }
      }
      return true;
    }
  }
}
