package gfm.recorder.cycles;

import gfm.support.CloseStack;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes blocks to the rolling recording and to any open captures. It belongs to one thread.
 * Captures are timed by the monotonic clock, since the calendar may be set meanwhile.
 */
final class BlockWriter implements AutoCloseable {
  private static final long LARGEST_FILE_BYTES = 64_000_000;
  private static final long LONGEST_CAPTURE_NANOS = 60_000_000_000L;

  private record Encoded(long lastNanos, ByteBuffer bytes) {}

  /** An open file. */
  private record Output(Path path, FileChannel channel) {
    /** Forced at once, so that a power cut loses no more than a crash. */
    void append(ByteBuffer bytes) throws IOException {
      for (ByteBuffer rest = bytes.duplicate(); rest.hasRemaining(); ) {
        channel.write(rest);
      }
      channel.force(false);
    }
  }

  private record Capture(Output output, long triggerNanos, long untilNanos)
      implements AutoCloseable {
    @Override
    public void close() throws IOException {
      try {
        output.channel().close();
      } finally {
        OpenCaptures.remove(output.path());
      }
    }
  }

  private final RecordingFolder archive;
  private final RecordingSettings settings;
  private final Header header;
  private final BlockCodec codec;
  private final Columns columns;
  private final long fileBytes;
  private final Deque<Encoded> recent = new ArrayDeque<>();
  private final Map<String, Capture> captures = new HashMap<>();
  private @Nullable Output rolling;
  private OutputStream summaries = OutputStream.nullOutputStream();
  private long rollingBytes;
  private long rollingOffsetNanos;

  BlockWriter(RecordingFolder archive, RecordingSettings settings, Header header) {
    this.archive = archive;
    this.settings = settings;
    this.header = header;
    codec = new BlockCodec(header);
    columns = new Columns(header);
    fileBytes = Math.min(LARGEST_FILE_BYTES, settings.maxBytes() / 8);
  }

  void write(Block block) throws IOException {
    long firstNanos = block.firstEpochNanos - block.epochOffsetNanos;
    long lastNanos = block.lastEpochNanos - block.epochOffsetNanos;
    var encoded = new Encoded(lastNanos, ByteBuffer.wrap(codec.encode(block)));
    recent.add(encoded);
    // A trigger may be heard of a little after its time.
    recent.removeIf(old -> firstNanos - old.lastNanos() > (settings.beforeSeconds() + 2) * 1e9);
    // A step of the clock starts a new file, so that the times within one only rise.
    if (rolling == null
        || block.epochOffsetNanos != rollingOffsetNanos
        || rollingBytes + encoded.bytes().remaining() + SummaryFile.ENTRY_BYTES > fileBytes) {
      closeRolling();
      RecordingFolder.prune(
          archive.recordings(),
          settings.maxBytes() - fileBytes,
          RecordingFolder.OLDEST_FIRST,
          List.of());
      rolling = create(RecordingFolder.nextFile(archive.recordings(), block.firstEpochNanos, ""));
      rollingOffsetNanos = block.epochOffsetNanos;
      summaries = SummaryFile.create(rolling.path());
      rollingBytes = RecordingFolder.bytesOf(rolling.path());
    }
    var place = SummaryFile.Place.of(block, rolling.channel().size(), encoded.bytes().remaining());
    rolling.append(encoded.bytes());
    summaries.write(SummaryFile.entry(place, SummaryScan.of(block, columns)));
    rollingBytes += place.bytes() + SummaryFile.ENTRY_BYTES;
    for (Map.Entry<String, Capture> open : List.copyOf(captures.entrySet())) {
      open.getValue().output().append(encoded.bytes());
      if (lastNanos >= open.getValue().untilNanos()) {
        open.getValue().close();
        captures.remove(open.getKey());
        pruneCaptures();
      }
    }
  }

  /**
   * Opens a capture around this time, or lengthens the one of its kind that is still open. Returns
   * its name.
   */
  String trigger(String kind, long nanos, long epochNanos) throws IOException {
    long until = nanos + Math.round(settings.afterSeconds() * 1e9);
    Capture open = captures.get(kind);
    if (open != null && until - open.triggerNanos() <= LONGEST_CAPTURE_NANOS) {
      captures.put(kind, new Capture(open.output(), open.triggerNanos(), until));
      return RecordingFolder.nameOf(open.output().path());
    }
    if (open != null) {
      open.close();
      captures.remove(kind);
    }
    pruneCaptures();
    Output output =
        createCapture(RecordingFolder.nextFile(archive.captures(), epochNanos, "-" + kind));
    captures.put(kind, new Capture(output, nanos, until));
    for (Encoded past : recent) {
      if (nanos - past.lastNanos() <= settings.beforeSeconds() * 1e9) {
        output.append(past.bytes());
      }
    }
    return RecordingFolder.nameOf(output.path());
  }

  private Output createCapture(Path path) throws IOException {
    OpenCaptures.add(path);
    try {
      Output output = create(path);
      OpenCaptures.lock(output.channel());
      return output;
    } catch (IOException e) {
      OpenCaptures.remove(path);
      throw e;
    }
  }

  /** After a failure, starts new files rather than appending to half a block. */
  void abandon() {
    CloseStack files = new CloseStack();
    files.add(summaries);
    if (rolling != null) {
      files.add(rolling.channel());
    }
    captures.values().forEach(files::add);
    rolling = null;
    captures.clear();
    files.close();
  }

  /** Trips are the last to go. */
  private void pruneCaptures() throws IOException {
    RecordingFolder.prune(
        archive.captures(),
        settings.maxCaptureBytes(),
        Comparator.comparing((Path file) -> RecordingFolder.nameOf(file).endsWith("-trip"))
            .thenComparing(RecordingFolder.OLDEST_FIRST),
        captures.values().stream().map(capture -> capture.output().path()).toList());
  }

  private Output create(Path path) throws IOException {
    Files.createDirectories(Objects.requireNonNull(path.getParent()));
    Output output =
        new Output(
            path, FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
    try {
      output.append(ByteBuffer.wrap(header.encode()));
      return output;
    } catch (IOException e) {
      // On a full disk, every retry would otherwise leave an empty file.
      output.channel().close();
      Files.deleteIfExists(path);
      throw e;
    }
  }

  private void closeRolling() throws IOException {
    Output finished = rolling;
    rolling = null;
    if (finished != null) {
      finished.channel().close();
      summaries.close();
    }
  }

  @Override
  public void close() {
    abandon();
    codec.close();
  }
}
