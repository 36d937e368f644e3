package gfm.cycle.device;

import java.util.Map;
import java.util.function.Function;

/** What one read saw on the wire. It does not change afterwards. */
public interface WireImage {
  /** Where the point is, in the protocol's own terms. */
  String address(Point point);

  /** Its undecoded content; empty if the protocol has none or it was not read. */
  String content(Point point);

  /** The raw numbers as they would be under each likely mistake, by that mistake and its remedy. */
  Map<String, double[]> reinterpretations();

  /** For a protocol whose values arrive decoded. */
  static WireImage addresses(Function<Point, String> addresses) {
    return new WireImage() {
      @Override
      public String address(Point point) {
        return addresses.apply(point);
      }

      @Override
      public String content(Point point) {
        return "";
      }

      @Override
      public Map<String, double[]> reinterpretations() {
        return Map.of();
      }
    };
  }
}
