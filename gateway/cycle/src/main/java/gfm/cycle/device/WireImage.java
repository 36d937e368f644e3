package gfm.cycle.device;

import java.util.Map;

/** What one read saw on the wire. It does not change afterwards. */
public interface WireImage {
  /** Where the point is, in the protocol's own terms. */
  String address(Point point);

  /** Its undecoded content; empty if the protocol has none or it was not read. */
  String content(Point point);

  /** The raw numbers as they would be under each likely mistake, by that mistake and its remedy. */
  Map<String, double[]> reinterpretations();

  /** One point's raw number as other keys would make it, by those keys, likeliest first. */
  default Map<String, Double> otherReadings(Point point) {
    return Map.of();
  }

  /** The number that the device stores for this raw number, before any scale factor of its own. */
  default double stored(Point point, double raw) {
    return raw;
  }

  /** Whether a NaN here is rather a negative integer that is being read as a float. */
  default boolean looksLikeInteger(Point point) {
    return false;
  }
}
