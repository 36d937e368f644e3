package gfm.cycle.device;

import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * How to understand the values that {@link PointLink#copyWire} gives. Each one is a record of plain
 * values, so that it can be sent to another process.
 */
public interface WireLayout {
  /** Room for a Modbus read of the largest size for every point. */
  int MOST_VALUES = 8192;

  WireImage image(double[] wire);

  /** For a protocol whose values arrive decoded, so that there are only addresses to show. */
  record Addresses(Map<Point, String> addresses) implements WireLayout, WireImage {
    public static Addresses of(Collection<Point> points, Function<Point, String> address) {
      return new Addresses(points.stream().collect(Collectors.toMap(point -> point, address)));
    }

    @Override
    public WireImage image(double[] wire) {
      return this;
    }

    @Override
    public String address(Point point) {
      return addresses.getOrDefault(point, "");
    }

    @Override
    public String content(Point point) {
      return "";
    }

    @Override
    public Map<String, double[]> reinterpretations() {
      return Map.of();
    }
  }
}
