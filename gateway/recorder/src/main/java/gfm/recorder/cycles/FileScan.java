package gfm.recorder.cycles;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Reads one recording, block by block. A damaged or cut block is passed over and leaves a gap. */
final class FileScan implements AutoCloseable {
  private static final int LARGEST_BLOCK_BYTES = 16 << 20;

  final Header header;
  private final FileChannel channel;
  private final BlockCodec codec;
  private final ByteBuffer frame = ByteBuffer.allocate(BlockCodec.FRAME_BYTES);
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private long position;

  private FileScan(FileChannel channel, Header header) throws IOException {
    this.channel = channel;
    this.header = header;
    position = channel.position();
    codec = new BlockCodec(header);
  }

  /** Empty if the file has been rotated away, or a crash cut it off within its header. */
  static Optional<FileScan> open(Path file) throws IOException {
    FileChannel channel;
    try {
      channel = FileChannel.open(file);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
    try {
      return Optional.of(new FileScan(channel, Header.decode(Channels.newInputStream(channel))));
    } catch (EOFException e) {
      channel.close();
      return Optional.empty();
    } catch (IOException e) {
      channel.close();
      throw new IOException(file + " cannot be read: " + e.getMessage() + ".");
    }
  }

  /** Fills the block with the next whole one that has cycles within these times. */
  boolean next(Block block, long fromEpochNanos, long toEpochNanos) throws IOException {
    while (fill(frame.clear())) {
      int length = frame.getInt(4);
      boolean framed =
          frame.getInt(0) == BlockCodec.MARK
              && length > BlockCodec.FRAME_BYTES
              && length <= LARGEST_BLOCK_BYTES;
      if (framed && (frame.getLong(20) < fromEpochNanos || frame.getLong(12) >= toEpochNanos)) {
        position += length;
        continue;
      }
      bytes = !framed || bytes.capacity() >= length ? bytes : ByteBuffer.allocate(length);
      if (framed
          && fill(bytes.clear().limit(length))
          && codec.decode(bytes.array(), length, block)) {
        position += length;
        return true;
      }
      seekMark();
    }
    return false;
  }

  void seek(long offset) {
    position = offset;
  }

  /** False if no whole block starts there. */
  boolean readAt(long offset, Block block) throws IOException {
    position = offset;
    return next(block, Long.MIN_VALUE, Long.MAX_VALUE) && position - bytes.limit() == offset;
  }

  /** Reads the first block and the last, and leaves the scan at its end. */
  Optional<TimeSpan> span() throws IOException {
    Block block = new Block();
    if (!next(block, Long.MIN_VALUE, Long.MAX_VALUE)) {
      return Optional.empty();
    }
    long first = block.firstEpochNanos;
    long offset = block.epochOffsetNanos;
    long second = position;
    TimeSpan span = new TimeSpan(first, block.lastEpochNanos, false);
    boolean reachedEnd = false;
    for (long tailBytes = 1 << 14; !reachedEnd; tailBytes *= 4) {
      position = Math.max(second, channel.size() - tailBytes);
      reachedEnd = position == second;
      while (next(block, Long.MIN_VALUE, Long.MAX_VALUE)) {
        span = new TimeSpan(first, block.lastEpochNanos, block.epochOffsetNanos != offset);
        reachedEnd = true;
      }
    }
    return Optional.of(span);
  }

  private void seekMark() throws IOException {
    ByteBuffer window = ByteBuffer.allocate(1 << 16);
    position++;
    while (channel.read(window.clear(), position) >= 4) {
      for (int i = 0; i + 4 <= window.position(); i++, position++) {
        if (window.getInt(i) == BlockCodec.MARK) {
          return;
        }
      }
    }
  }

  private boolean fill(ByteBuffer buffer) throws IOException {
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, position + buffer.position()) < 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    codec.close();
    channel.close();
  }
}
