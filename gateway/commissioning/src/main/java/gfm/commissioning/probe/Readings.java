package gfm.commissioning.probe;

import gfm.control.Bases;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.cycle.device.RawRead;
import gfm.cycle.device.SampleDecoder;
import gfm.cycle.record.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A run of raw reads, decoded as the cycle would. */
final class Readings {
  /** How far from its rating a live grid's voltage or frequency may be. */
  static final double NEAR = 0.15;

  private final Profile profile;
  private final List<double[]> raws;
  final List<Sample> samples = new ArrayList<>();

  Readings(Profile profile, Bases bases, List<double[]> raws) {
    this.profile = profile;
    this.raws = raws;
    SampleDecoder decoder = new SampleDecoder(profile, bases);
    for (double[] raw : raws) {
      Sample sample = new Sample();
      decoder.decode(raw, sample);
      samples.add(sample);
    }
  }

  static Readings of(Profile profile, Bases bases, List<RawRead> reads) {
    return new Readings(profile, bases, reads.stream().map(RawRead::numbers).toList());
  }

  /** Behind a breaker, only the grid's side is live while the output is off. */
  double liveVoltage(Sample sample) {
    return profile.has(Point.BREAKER) ? sample.gridVoltage : sample.voltage;
  }

  double median(ToDoubleFunction<Sample> value) {
    return samples.stream().mapToDouble(value).sorted().toArray()[samples.size() / 2];
  }

  /** The voltage's RMS distance from its median, as a share of that. */
  double scatter() {
    double median = median(this::liveVoltage);
    return Math.sqrt(
        samples.stream()
            .mapToDouble(sample -> Math.pow(liveVoltage(sample) / median - 1, 2))
            .average()
            .orElseThrow());
  }

  /** The share of reads at which the sample counter did not go on by a little. */
  double counterFaults() {
    int counter = Point.SAMPLE_COUNTER.ordinal();
    return !profile.has(Point.SAMPLE_COUNTER)
        ? 0
        : IntStream.range(1, raws.size())
                .mapToDouble(i -> raws.get(i)[counter] - raws.get(i - 1)[counter])
                .filter(step -> step < 0 || step > 1000)
                .count()
            / (double) raws.size();
  }

  /** Whether they look like a steady grid near its rating. */
  boolean makeSense() {
    return Math.abs(median(this::liveVoltage) - 1) < NEAR
        && scatter() < 0.1
        && median(sample -> sample.current) < 3
        && counterFaults() < 0.2;
  }
}
