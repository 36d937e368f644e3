package gfm.modbus;

import gfm.cycle.device.Point;
import gfm.cycle.device.WireImage;
import gfm.support.Text;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The registers of one read.
 *
 * @param factors the scale factors of the terms that are read, which come first
 */
record RegisterImage(List<PointTerm> terms, List<Words> blocks, List<Double> factors)
    implements WireImage {
  /** One request's reply. */
  @SuppressWarnings("ArrayRecordComponent") // A private copy, never compared.
  record Words(Block block, int[] values) {}

  @Override
  public String address(Point point) {
    return locations(point)
        .map(
            at ->
                Text.key(at.table())
                    + " "
                    + at.address()
                    + (at.bit() == Location.NONE ? "" : "." + at.bit()))
        .collect(Collectors.joining(", "));
  }

  @Override
  public String content(Point point) {
    return point.isWritten()
        ? ""
        : locations(point)
            .flatMapToInt(at -> Arrays.stream(words(at, 0)))
            .mapToObj(word -> HexFormat.of().withUpperCase().toHexDigits((short) word))
            .collect(Collectors.joining(" "));
  }

  @Override
  public Map<String, double[]> reinterpretations() {
    Map<String, double[]> readings = new LinkedHashMap<>();
    for (WordOrder order : WordOrder.values()) {
      readings.put(
          "Wrong word order: the values make sense with word-order: " + order + ".",
          decode(0, at -> order));
    }
    for (int shift : new int[] {1, -1}) {
      readings.put(ModbusDevice.offByOne(shift), decode(shift, Location::order));
    }
    return readings;
  }

  private double[] decode(int shift, Function<Location, WordOrder> order) {
    double[] raw = new double[Point.ALL.size()];
    for (int i = 0; i < factors.size(); i++) {
      Location at = terms.get(i).location();
      Location assumed =
          new Location(
              at.table(),
              at.address(),
              at.type(),
              order.apply(at),
              at.bit(),
              at.scaleFactor(),
              at.model());
      raw[terms.get(i).point().ordinal()] +=
          terms.get(i).weight() * factors.get(i) * assumed.decode(words(at, shift), 0);
    }
    return raw;
  }

  /** A register that was not read counts as zero. */
  private int[] words(Location at, int shift) {
    return IntStream.range(at.address() + shift, at.end() + shift)
        .map(
            address ->
                blocks.stream()
                    .filter(each -> each.block().covers(at.table(), address))
                    .mapToInt(each -> each.values()[address - each.block().address()])
                    .findFirst()
                    .orElse(0))
        .toArray();
  }

  private Stream<Location> locations(Point point) {
    return terms.stream().filter(term -> term.point() == point).map(PointTerm::location);
  }
}
