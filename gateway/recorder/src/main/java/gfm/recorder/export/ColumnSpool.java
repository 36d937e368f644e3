package gfm.recorder.export;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Takes numbers row by row and gives them back column by column, through a temporary file. */
final class ColumnSpool implements AutoCloseable {
  private static final int CHUNK_ROWS = 4096;
  private static final int SLICE_BYTES = CHUNK_ROWS * Double.BYTES;

  private final FileChannel file;
  private final ByteBuffer chunk;
  private long rows;

  ColumnSpool(int columns) throws IOException {
    chunk = ByteBuffer.allocate(columns * SLICE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    file =
        FileChannel.open(
            Files.createTempFile("gfm-columns", ""),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  long rows() {
    return rows;
  }

  void add(double[] row) throws IOException {
    int offset = (int) (rows % CHUNK_ROWS) * Double.BYTES;
    for (int column = 0; column < row.length; column++) {
      chunk.putDouble(column * SLICE_BYTES + offset, row[column]);
    }
    if (++rows % CHUNK_ROWS == 0) {
      for (ByteBuffer rest = chunk.duplicate(); rest.hasRemaining(); ) {
        file.write(rest);
      }
    }
  }

  /** Writes one column as little-endian doubles. */
  void copy(int column, OutputStream out) throws IOException {
    ByteBuffer slice = ByteBuffer.allocate(SLICE_BYTES);
    for (long stored = 0; stored < rows / CHUNK_ROWS; stored++) {
      long start = stored * chunk.capacity() + (long) column * SLICE_BYTES;
      for (slice.clear(); slice.hasRemaining(); ) {
        if (file.read(slice, start + slice.position()) < 0) {
          throw new EOFException("The export's temporary file was cut short.");
        }
      }
      out.write(slice.array());
    }
    out.write(chunk.array(), column * SLICE_BYTES, (int) (rows % CHUNK_ROWS) * Double.BYTES);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
