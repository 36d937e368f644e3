package gfm.commissioning.probe;

import gfm.control.Bases;
import gfm.cycle.device.MeasurementSet;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.cycle.device.RawRead;
import gfm.cycle.record.Sample;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Recognises current sensors that are turned round or exchanged. */
record CurrentCheck(Profile profile, Bases bases) {

  /** What is wrong with the sensors, from reads with current in them. */
  Optional<String> mistake(List<RawRead> loaded, boolean throughDaemon) {
    if (profile.measurements() == MeasurementSet.INSTANTANEOUS) {
      Optional<String> onePhase =
          new PhaseCheck(new PointSeries(profile, bases, loaded)).mistake(PhaseCheck.CURRENTS);
      if (onePhase.isPresent()) {
        return onePhase;
      }
      if (ripple(Readings.of(profile, bases, loaded))
          > 4
              * ripple(
                  new Readings(
                      profile,
                      bases,
                      loaded.stream().map(CurrentCheck::withCurrentsSwapped).toList()))) {
        return Optional.of(
            "Swapped phases: the currents rotate against the voltages. Exchange two current sensors, in the wiring or in the profile.");
      }
    }
    if (throughDaemon && opposesTheReference(loaded)) {
      return Optional.of(
          profile.measurements() == MeasurementSet.POWERS
              ? "Wrong sign of p: the power falls when the frequency reference rises. Give p invert: true. If the current sensors are reversed, q needs it too."
              : "Reversed current sensors: the power falls when the frequency reference rises. Turn all of them round, or give the currents or powers invert: true.");
    }
    return Optional.empty();
  }

  private static double[] withCurrentsSwapped(RawRead read) {
    double[] raw = read.numbers();
    raw[Point.IB.ordinal()] = read.raw().get(Point.IC.ordinal());
    raw[Point.IC.ordinal()] = read.raw().get(Point.IB.ordinal());
    return raw;
  }

  /** How much the powers jump from read to read. Balanced ones hardly do. */
  private static double ripple(Readings readings) {
    List<Sample> samples = readings.samples;
    return IntStream.range(1, samples.size())
        .mapToDouble(
            i ->
                Math.hypot(
                    samples.get(i).p - samples.get(i - 1).p,
                    samples.get(i).q - samples.get(i - 1).q))
        .sum();
  }

  /**
   * On an inductive line dp/dt follows ω_u − ω_g. True if it does the opposite, over a real change
   * of power.
   */
  private boolean opposesTheReference(List<RawRead> loaded) {
    List<Sample> samples = Readings.of(profile, bases, loaded).samples;
    DoubleSummaryStatistics powers =
        samples.stream().mapToDouble(sample -> sample.p).summaryStatistics();
    int span = 4;
    int[] starts =
        IntStream.range(0, loaded.size() - span)
            .filter(i -> loaded.get(i + span).nanos() - loaded.get(i).nanos() < 200_000_000)
            .toArray();
    double[] rises =
        Arrays.stream(starts)
            .mapToDouble(
                i ->
                    (samples.get(i + span).p - samples.get(i).p)
                        / (double) (loaded.get(i + span).nanos() - loaded.get(i).nanos()))
            .toArray();
    double[] references =
        Arrays.stream(starts)
            .mapToDouble(
                i ->
                    profile
                        .scaling(Point.FREQUENCY_REF)
                        .value(loaded.get(i + span / 2).raw().get(Point.FREQUENCY_REF.ordinal())))
            .toArray();
    return powers.getMax() - powers.getMin() > 0.2 && correlation(rises, references) < -0.8;
  }

  private static double correlation(double[] a, double[] b) {
    double meanA = Arrays.stream(a).average().orElse(0);
    double meanB = Arrays.stream(b).average().orElse(0);
    double together =
        IntStream.range(0, a.length).mapToDouble(i -> (a[i] - meanA) * (b[i] - meanB)).sum();
    return together
        / Math.sqrt(
            Arrays.stream(a).map(x -> Math.pow(x - meanA, 2)).sum()
                * Arrays.stream(b).map(x -> Math.pow(x - meanB, 2)).sum());
  }
}
