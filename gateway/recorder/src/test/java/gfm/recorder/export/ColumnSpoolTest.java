package gfm.recorder.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnSpoolTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4095, 4096, 4097, 10_000})
  void everyColumnComesBackInOrder(int rows) throws IOException {
    try (ColumnSpool spool = new ColumnSpool(3)) {
      for (int row = 0; row < rows; row++) {
        spool.add(new double[] {3 * row, 3 * row + 1, 3 * row + 2});
      }
      for (int column = 0; column < 3; column++) {
        var bytes = new ByteArrayOutputStream();
        spool.copy(column, bytes);
        double[] values = new double[bytes.size() / 8];
        ByteBuffer.wrap(bytes.toByteArray())
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer()
            .get(values);
        assertThat(values)
            .isEqualTo(
                IntStream.iterate(column, value -> value + 3)
                    .limit(rows)
                    .asDoubleStream()
                    .toArray());
      }
    }
  }
}
