package gfm.recorder.cycles;

import gfm.control.Droop;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** A block's bytes. One codec keeps its buffers, and belongs to one thread. */
final class BlockCodec implements AutoCloseable {
  /** "GFMB". */
  static final int MARK = 0x47464D42;

  /** The mark, the length, the CRC of all that follows it, and the first and last times. */
  static final int FRAME_BYTES = 28;

  private final int width;
  private final List<String> parameterPaths;
  private final Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
  private final Inflater inflater = new Inflater(true);
  private byte[] planes = {};
  private byte[] packed = {};

  BlockCodec(Header header) {
    width = header.list("columns").size();
    parameterPaths = header.list("parameters");
  }

  byte[] encode(Block block) throws IOException {
    var bytes = new ByteArrayOutputStream(FRAME_BYTES + 2048 + 100 * block.rows);
    var out = new DataOutputStream(bytes);
    out.write(new byte[12]);
    for (long value :
        new long[] {
          block.firstEpochNanos, block.lastEpochNanos, block.epochOffsetNanos, block.firstCycle
        }) {
      out.writeLong(value);
    }
    out.writeInt(block.rows);
    out.writeInt(block.checkpoint.length);
    for (long word : block.checkpoint) {
      out.writeLong(word);
    }
    out.writeInt(block.changes.size());
    for (Block.Change change : block.changes) {
      writeChange(change, out);
    }
    int length = split(block);
    packed = packed.length >= length + 1024 ? packed : new byte[length + length / 8 + 1024];
    deflater.reset();
    deflater.setInput(planes, 0, length);
    deflater.finish();
    while (!deflater.finished()) {
      out.write(packed, 0, deflater.deflate(packed));
    }
    byte[] frame = bytes.toByteArray();
    ByteBuffer.wrap(frame).putInt(MARK).putInt(frame.length).putInt(crc(frame, frame.length));
    return frame;
  }

  /** False, with the block spoiled, if the frame is damaged. */
  boolean decode(byte[] frame, int length, Block block) {
    ByteBuffer in = ByteBuffer.wrap(frame, 0, length);
    if (in.getInt(8) != crc(frame, length)) {
      return false;
    }
    try {
      block.firstEpochNanos = in.position(12).getLong();
      block.lastEpochNanos = in.getLong();
      block.epochOffsetNanos = in.getLong();
      block.firstCycle = in.getLong();
      block.rows = Objects.checkIndex(in.getInt(), Block.MOST_ROWS + 1);
      block.checkpoint = new long[Objects.checkIndex(in.getInt(), length / 8)];
      Arrays.setAll(block.checkpoint, i -> in.getLong());
      block.changes.clear();
      for (int left = in.getInt(); left > 0; left--) {
        block.changes.add(readChange(in));
      }
      int size = 8 * width * block.rows;
      planes = planes.length >= size ? planes : new byte[size];
      inflater.reset();
      inflater.setInput(in);
      if (inflater.inflate(planes, 0, size) != size || block.changes.isEmpty()) {
        return false;
      }
    } catch (DataFormatException
        | BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException e) {
      return false;
    }
    join(block);
    return true;
  }

  /** Each word is XORed with the one above it, and bytes of equal weight are put side by side. */
  private int split(Block block) {
    int rows = block.rows;
    planes = planes.length >= 8 * width * rows ? planes : new byte[8 * width * rows];
    for (int column = 0; column < width; column++) {
      long above = 0;
      for (int row = 0; row < rows; row++) {
        long word = block.words[row * width + column];
        for (int place = 0; place < 8; place++) {
          planes[(8 * column + place) * rows + row] = (byte) ((word ^ above) >>> (8 * place));
        }
        above = word;
      }
    }
    return 8 * width * rows;
  }

  private void join(Block block) {
    int rows = block.rows;
    block.words = block.words.length >= width * rows ? block.words : new long[width * rows];
    for (int column = 0; column < width; column++) {
      long word = 0;
      for (int row = 0; row < rows; row++) {
        for (int place = 0; place < 8; place++) {
          word ^= (planes[(8 * column + place) * rows + row] & 0xFFL) << (8 * place);
        }
        block.words[row * width + column] = word;
      }
    }
  }

  private static void writeChange(Block.Change change, DataOutputStream out) throws IOException {
    ActiveParameters inForce = change.inForce();
    out.writeInt(change.row());
    out.writeByte(
        (change.commanded() ? 1 : 0)
            | (inForce.isOnTrial() ? 2 : 0)
            | (inForce.parameters().droop().pairing() == Droop.Pairing.P_V_Q_F ? 4 : 0));
    for (Parameters set :
        Stream.of(inForce.parameters(), inForce.fallback()).filter(Objects::nonNull).toList()) {
      for (Parameter parameter : Parameter.ALL) {
        out.writeDouble(set.get(parameter));
      }
    }
  }

  private Block.Change readChange(ByteBuffer in) {
    int row = in.getInt();
    int flags = in.get();
    Parameters parameters = readParameters(in, flags);
    return new Block.Change(
        row,
        (flags & 1) != 0,
        new ActiveParameters(parameters, (flags & 2) != 0 ? readParameters(in, flags) : null));
  }

  private Parameters readParameters(ByteBuffer in, int flags) {
    Map<String, Double> values = new HashMap<>();
    parameterPaths.forEach(path -> values.put(path, in.getDouble()));
    return Parameters.ofStored(
        (flags & 4) != 0 ? Droop.Pairing.P_V_Q_F : Droop.Pairing.P_F_Q_V, values);
  }

  private static int crc(byte[] frame, int length) {
    CRC32 crc = new CRC32();
    crc.update(frame, 12, length - 12);
    return (int) crc.getValue();
  }

  @Override
  public void close() {
    deflater.end();
    inflater.end();
  }
}
