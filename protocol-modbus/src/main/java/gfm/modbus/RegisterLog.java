package gfm.modbus;

import gfm.cycle.device.WireImage;
import gfm.cycle.device.WireLog;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The registers and scale factors of a number of reads. */
final class RegisterLog implements WireLog {
  private final List<PointTerm> terms;
  private final BlockReader[] readers;
  private final ToDoubleFunction<PointTerm> factor;
  private final int[][][] words;
  private final double[][] factors;

  RegisterLog(
      List<PointTerm> read,
      List<PointTerm> written,
      BlockReader[] readers,
      ToDoubleFunction<PointTerm> factor,
      int slots) {
    terms = Stream.concat(read.stream(), written.stream()).toList();
    this.readers = readers;
    this.factor = factor;
    factors = new double[slots][read.size()];
    words = new int[slots][][];
    Arrays.setAll(
        words,
        slot ->
            Stream.of(readers).map(reader -> new int[reader.words.length]).toArray(int[][]::new));
  }

  @Override
  public void keep(int slot) {
    for (int i = 0; i < readers.length; i++) {
      System.arraycopy(readers[i].words, 0, words[slot][i], 0, readers[i].words.length);
    }
    for (int i = 0; i < factors[slot].length; i++) {
      factors[slot][i] = factor.applyAsDouble(terms.get(i));
    }
  }

  @Override
  public WireImage image(int slot) {
    return new RegisterImage(
        terms,
        IntStream.range(0, readers.length)
            .mapToObj(i -> new RegisterImage.Words(readers[i].block, words[slot][i]))
            .toList(),
        Arrays.stream(factors[slot]).boxed().toList());
  }
}
