package gfm.cycle.device;

import java.util.Arrays;
import java.util.List;

/** One read, not yet scaled. The numbers of written points are those of the write before it. */
public record RawRead(long nanos, long roundTripNanos, List<Double> raw, WireImage image) {
  public RawRead(long nanos, long roundTripNanos, double[] raw, WireImage image) {
    this(nanos, roundTripNanos, Arrays.stream(raw).boxed().toList(), image);
  }

  public double[] numbers() {
    return raw.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
