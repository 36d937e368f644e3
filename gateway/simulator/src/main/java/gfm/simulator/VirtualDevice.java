package gfm.simulator;

import java.util.Map;

/** A virtual device as its servers see it. */
public interface VirtualDevice {
  /** One consistent sample, indexed by the ordinal of each {@link Channel}. */
  double[] sample();

  /** Applies the values of one request together. */
  void apply(Map<Channel, Double> values);

  /** False while its link is cut. */
  boolean isReachable();
}
