package gfm.modbus;

import gfm.cycle.device.Point;
import gfm.cycle.device.WireImage;
import gfm.modbus.map.Block;
import gfm.modbus.map.DataType;
import gfm.modbus.map.Location;
import gfm.modbus.map.PointTerm;
import gfm.modbus.map.WordOrder;
import gfm.support.Text;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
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

  @Override
  public Map<String, Double> otherReadings(Point point) {
    Map<String, Double> readings = new LinkedHashMap<>();
    int index = onlyTerm(point);
    if (index == Location.NONE) {
      return readings;
    }
    Location at = terms.get(index).location();
    double factor = terms.get(index).weight() * factors.get(index);
    BiConsumer<String, Location> add =
        (key, other) -> readings.put(key, factor * other.decode(words(other, 0), 0));
    Consumer<Boolean> addTypes =
        sameWidth ->
            Stream.of(DataType.values())
                .filter(
                    type -> type != at.type() && (type.words() == at.type().words()) == sameWidth)
                .forEach(type -> add.accept("type: " + Text.key(type), at.as(type, at.order())));
    addTypes.accept(true);
    Stream.of(WordOrder.values())
        .filter(order -> order != at.order())
        .forEach(order -> add.accept("word-order: " + order, at.as(at.type(), order)));
    addTypes.accept(false);
    return readings;
  }

  @Override
  public double stored(Point point, double raw) {
    int index = onlyTerm(point);
    if (index == Location.NONE) {
      return raw;
    }
    Location at = terms.get(index).location();
    return at.decode(words(at, 0), 0);
  }

  @Override
  public boolean looksLikeInteger(Point point) {
    return locations(point)
        .anyMatch(
            at -> {
              int bits =
                  at.type() == DataType.FLOAT32 ? (int) at.order().join(words(at, 0), 0, 2) : 0;
              // The usual NaNs are FFFF FFFF and FFC0 0000.
              return bits < -1 && bits > 0xFFC0_0000;
            });
  }

  /** The index of the point's term, if it is read and is one number that the profile locates. */
  private int onlyTerm(Point point) {
    int[] indices =
        IntStream.range(0, factors.size()).filter(i -> terms.get(i).point() == point).toArray();
    return indices.length == 1 && terms.get(indices[0]).weight() == 1 ? indices[0] : Location.NONE;
  }

  private double[] decode(int shift, Function<Location, WordOrder> order) {
    double[] raw = new double[Point.ALL.size()];
    for (int i = 0; i < factors.size(); i++) {
      Location at = terms.get(i).location();
      Location assumed = at.as(at.type(), order.apply(at));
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
