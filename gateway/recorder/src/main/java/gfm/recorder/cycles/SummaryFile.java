package gfm.recorder.cycles;

import gfm.cycle.record.Signal;
import gfm.station.IntervalSummaries;
import gfm.station.SignalSummary;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/**
 * The file beside a recording that sums up each of its blocks, so that a trend over a day need not
 * unpack them. It holds nothing that the recording does not, and may be missing or cut short.
 */
public final class SummaryFile {
  private static final int VERSION = 1;
  private static final int PLACE_BYTES = 4 * Long.BYTES + 2 * Integer.BYTES;
  static final int ENTRY_BYTES =
      PLACE_BYTES + Signal.ALL.size() * SignalSummary.BYTES + Integer.BYTES;
  private static final int ENTRIES_PER_READ = 128;

  /** A release with other signals finds another header, and reads the recording instead. */
  private static final byte[] HEADER =
      Signal.ALL.stream()
          .map(Signal::path)
          .collect(Collectors.joining(",", "GFMSUM " + VERSION + " ", "\n"))
          .getBytes(StandardCharsets.US_ASCII);

  /** A block's place in the recording, in time and among the cycles. */
  record Place(
      long offset,
      int bytes,
      long firstEpochNanos,
      long lastEpochNanos,
      long firstCycle,
      int rows) {
    static Place of(Block block, long offset, int bytes) {
      return new Place(
          offset, bytes, block.firstEpochNanos, block.lastEpochNanos, block.firstCycle, block.rows);
    }
  }

  /** Takes one entry after another. The signals' summaries are next in the buffer. */
  @FunctionalInterface
  interface Visitor {
    void visit(Place place, ByteBuffer summaries) throws IOException;
  }

  private SummaryFile() {}

  public static Path beside(Path recording) {
    return recording.resolveSibling(RecordingFolder.nameOf(recording) + ".gfmsum");
  }

  static OutputStream create(Path recording) throws IOException {
    return Files.newOutputStream(Files.write(beside(recording), HEADER), StandardOpenOption.APPEND);
  }

  static byte[] entry(Place place, IntervalSummaries ofBlock) {
    ByteBuffer out = ByteBuffer.allocate(ENTRY_BYTES);
    out.putLong(place.offset())
        .putInt(place.bytes())
        .putLong(place.firstEpochNanos())
        .putLong(place.lastEpochNanos())
        .putLong(place.firstCycle())
        .putInt(place.rows());
    Signal.ALL.forEach(signal -> ofBlock.of(0, signal).write(out));
    return out.putInt(crc(out.array(), 0)).array();
  }

  /** Visits the entries up to the first that is damaged or cut short. */
  static void read(Path recording, Visitor visitor) throws IOException {
    InputStream in;
    try {
      in = Files.newInputStream(beside(recording));
    } catch (NoSuchFileException | AccessDeniedException missing) {
      return;
    }
    try (in) {
      byte[] entries = new byte[ENTRIES_PER_READ * ENTRY_BYTES];
      ByteBuffer buffer = ByteBuffer.wrap(entries);
      for (boolean more = Arrays.equals(in.readNBytes(HEADER.length), HEADER); more; ) {
        int count = in.readNBytes(entries, 0, entries.length) / ENTRY_BYTES;
        more = count == ENTRIES_PER_READ;
        for (int at = 0; at < count * ENTRY_BYTES; at += ENTRY_BYTES) {
          if (buffer.getInt(at + ENTRY_BYTES - Integer.BYTES) != crc(entries, at)) {
            return;
          }
          buffer.position(at);
          visitor.visit(
              new Place(
                  buffer.getLong(),
                  buffer.getInt(),
                  buffer.getLong(),
                  buffer.getLong(),
                  buffer.getLong(),
                  buffer.getInt()),
              buffer);
        }
      }
    }
  }

  private static int crc(byte[] entries, int from) {
    CRC32 crc = new CRC32();
    crc.update(entries, from, ENTRY_BYTES - Integer.BYTES);
    return (int) crc.getValue();
  }
}
