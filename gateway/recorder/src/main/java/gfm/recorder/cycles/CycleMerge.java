package gfm.recorder.cycles;

import gfm.station.Recordings;
import gfm.support.CloseStack;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** Reads several selections, each in the order of its times, as one in that order. */
final class CycleMerge {
  private CycleMerge() {}

  static void scan(
      List<RecordingFiles> selections,
      long fromEpochNanos,
      long toEpochNanos,
      Recordings.Visitor visitor)
      throws IOException {
    try (CloseStack open = new CloseStack()) {
      Queue<CycleReader> readers =
          new PriorityQueue<>(Comparator.comparingLong(CycleReader::epochNanos));
      for (RecordingFiles selection : selections) {
        var reader =
            open.add(new CycleReader(selection, fromEpochNanos, toEpochNanos, header -> {}));
        if (reader.next()) {
          readers.add(reader);
        }
      }
      readers.stream()
          .filter(reader -> !reader.equals(readers.element()))
          .forEach(CycleReader::markGap);
      while (!readers.isEmpty() && readers.element().showTo(visitor)) {
        CycleReader earliest = readers.remove();
        if (earliest.next()) {
          readers.add(earliest);
        }
      }
    }
  }
}
