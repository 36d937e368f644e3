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
}
