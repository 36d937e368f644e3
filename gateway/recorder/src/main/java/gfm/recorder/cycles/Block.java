package gfm.recorder.cycles;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.station.Recordings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Consecutive cycles, about half a second of them, which can be decoded without any others. */
final class Block {
  static final int MOST_ROWS = 4096;

  /** Parameters from a row on: those that a command brought, or those in force after the row. */
  record Change(int row, boolean commanded, ActiveParameters inForce) {}

  final List<Change> changes = new ArrayList<>();
  long[] checkpoint = {};

  /** Row after row. */
  long[] words = {};

  int rows;
  long firstCycle;

  /** Calendar time less monotonic time. */
  long epochOffsetNanos;

  long firstEpochNanos;
  long lastEpochNanos;

  /** Starts again with this record as the first. */
  void begin(CycleRecord record, long offsetNanos) {
    changes.clear();
    rows = 0;
    checkpoint = record.hasCheckpoint ? record.checkpoint.clone() : new long[0];
    firstCycle = (long) record.get(Signal.CYCLES);
    epochOffsetNanos = offsetNanos;
    firstEpochNanos = Recordings.stampNanos(record) + offsetNanos;
  }

  /** Whether the record is the next cycle, and need not start a block of its own. */
  boolean continuesWith(CycleRecord record) {
    return rows < MOST_ROWS
        && !record.hasCheckpoint
        && (long) record.get(Signal.CYCLES) == firstCycle + rows;
  }

  @SuppressWarnings("ReferenceEquality") // The cycle replaces the object exactly when it changes.
  void add(CycleRecord record, Columns columns) {
    int width = Columns.NAMES.size();
    if (words.length < (rows + 1) * width) {
      words = Arrays.copyOf(words, 2 * (rows + 1) * width);
    }
    if (record.inputs.change != null) {
      changes.add(new Change(rows, true, record.inputs.change));
    }
    if (rows == 0
        || record.inputs.change != null
        || changes.get(changes.size() - 1).inForce() != record.inForce) {
      changes.add(new Change(rows, false, record.inForce));
    }
    columns.store(record, words, rows++ * width);
    lastEpochNanos = Recordings.stampNanos(record) + epochOffsetNanos;
  }
}
