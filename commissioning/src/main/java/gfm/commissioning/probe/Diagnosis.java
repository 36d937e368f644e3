package gfm.commissioning.probe;

import static java.util.Objects.requireNonNull;

import gfm.control.Bases;
import gfm.core.Sample;
import gfm.core.Text;
import gfm.core.device.MeasurementSet;
import gfm.core.device.Point;
import gfm.core.device.Profile;
import gfm.core.device.Tap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Recognises the usual mistakes in an inverter's readings. */
final class Diagnosis {
  private static final List<Point> CURRENTS = List.of(Point.IA, Point.IB, Point.IC);
  private static final int LEAST_LOADED_READS = 20;
  private static final double LOADED_PU = 0.05;

  final List<String> mistakes = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  private final Profile profile;
  private final Bases bases;

  Diagnosis(Profile profile, Bases bases) {
    this.profile = profile;
    this.bases = bases;
  }

  void examine(
      List<Tap.Read> reads, List<Tap.Read> maybeLoaded, boolean throughDaemon, boolean frozen) {
    Readings readings = decode(reads);
    if (!readings.makeSense()) {
      explain(reads, readings);
      return;
    }
    if (frozen) {
      (profile.has(Point.SAMPLE_COUNTER) || profile.measurements() == MeasurementSet.INSTANTANEOUS
              ? mistakes
              : notes)
          .add("The data did not change while the probe watched.");
    }
    double frequency = readings.median(sample -> sample.frequency);
    if (profile.has(Point.FREQUENCY)
        && !profile.has(Point.BREAKER)
        && !(Math.abs(frequency - 1) < 0.05)) {
      mistakes.add(
          scale("frequency", frequency, "")
              .orElse(
                  "The frequency reads "
                      + Text.number(frequency * bases.frequencyHz(), 4)
                      + " Hz. Check its point, and the rated frequency."));
    }
    boolean reversed =
        profile.measurements() == MeasurementSet.INSTANTANEOUS && checkRotation(reads, readings);
    Readings all = maybeLoaded.isEmpty() ? readings : decode(maybeLoaded);
    List<Tap.Read> loaded =
        IntStream.range(0, maybeLoaded.size())
            .filter(i -> all.samples.get(i).current > LOADED_PU)
            .mapToObj(maybeLoaded::get)
            .toList();
    if (loaded.size() < LEAST_LOADED_READS) {
      notes.add(
          "No current flows, so the current sensors' direction and order were not checked. "
              + (throughDaemon ? "Start" : "Run the daemon, start")
              + " the converter at a low power, and probe again; a trip does not matter.");
    } else if (!reversed) {
      checkCurrents(loaded, throughDaemon);
    }
  }

  private void explain(List<Tap.Read> reads, Readings readings) {
    List<Map<String, double[]>> views =
        reads.stream().map(read -> read.image().reinterpretations()).toList();
    Map<String, Readings> candidates = new HashMap<>();
    views
        .get(0)
        .keySet()
        .forEach(
            mistake ->
                candidates.put(
                    mistake,
                    new Readings(
                        profile,
                        bases,
                        views.stream().map(view -> requireNonNull(view.get(mistake))).toList())));
    // Floats that are one register off look much like swapped words, only rougher.
    List<String> likeliest =
        candidates.entrySet().stream()
            .filter(each -> each.getValue().makeSense())
            .sorted(Comparator.comparingDouble(each -> each.getValue().scatter()))
            .map(Map.Entry::getKey)
            .toList();
    double voltage = readings.median(readings::liveVoltage);
    Optional<String> scale =
        readings.scatter() < 0.1
            ? scale(
                "voltage",
                voltage,
                " Check line-to-line against line-to-neutral, in the profile and in the ratings.")
            : Optional.empty();
    if (!likeliest.isEmpty()) {
      mistakes.add(likeliest.get(0));
      likeliest.stream().skip(1).forEach(other -> notes.add("Less likely: " + other));
    } else if (scale.isPresent()) {
      mistakes.add(scale.get());
    } else if (voltage < 0.05) {
      mistakes.add(
          "There is no voltage at the terminals. Turn the grid on, or check the addresses.");
    } else {
      mistakes.add(
          "The values do not look like a steady grid: the voltage reads "
              + Text.number(voltage * bases.voltageVolts(), 4)
              + " V. Check the types, addresses and scales against the manual.");
    }
  }

  private static Optional<String> scale(String quantity, double perUnit, String onRoot) {
    for (int exponent = -4; exponent <= 4; exponent++) {
      if (exponent != 0 && Math.abs(perUnit / Math.pow(10, exponent) - 1) < Readings.NEAR) {
        return Optional.of(
            "Wrong scale: the "
                + quantity
                + " is off by a power of ten. Multiply its scale by "
                + Text.number(Math.pow(10, -exponent))
                + ".");
      }
    }
    boolean high = Math.abs(perUnit / Math.sqrt(3) - 1) < 0.1;
    return !onRoot.isEmpty() && (high || Math.abs(perUnit * Math.sqrt(3) - 1) < 0.1)
        ? Optional.of(
            "Wrong scale: the "
                + quantity
                + " is too "
                + (high ? "high" : "low")
                + " by √3."
                + onRoot)
        : Optional.empty();
  }

  /** True if the phases are swapped. Going forward, sin Δθ has the sign of sin ω_b Δt. */
  private boolean checkRotation(List<Tap.Read> reads, Readings readings) {
    double agreement = 0;
    double weight = 0;
    int last = 0;
    for (int i = 1; i < reads.size(); i++) {
      if (readings.samples.get(i).reply == Sample.Reply.FRESH) {
        double expected =
            Math.sin(
                bases.radiansPerSecond() * (reads.get(i).nanos() - reads.get(last).nanos()) * 1e-9);
        agreement +=
            expected * Math.sin(angle(readings.samples.get(i)) - angle(readings.samples.get(last)));
        weight += expected * expected;
        last = i;
      }
    }
    if (!(Math.abs(agreement) > 0.3 * weight && weight > 1)) {
      notes.add(
          "The phase rotation could not be seen, since the samples come at multiples of half a grid cycle.");
      return false;
    }
    if (agreement < 0) {
      mistakes.add(
          "Swapped phases: the voltages rotate a-c-b. Exchange two phases, in the wiring or in the profile, currents too.");
    }
    return agreement < 0;
  }

  private double angle(Sample sample) {
    return profile.has(Point.BREAKER) ? sample.gridAngleRadians : sample.angleRadians;
  }

  private void checkCurrents(List<Tap.Read> loaded, boolean throughDaemon) {
    if (profile.measurements() == MeasurementSet.INSTANTANEOUS) {
      // Three wires carry no zero sequence, unless one sensor is turned round.
      Optional<Point> reversed =
          CURRENTS.stream()
              .filter(flipped -> imbalance(loaded, flipped) < 0.25 * imbalance(loaded, Point.VA))
              .findFirst();
      if (reversed.isPresent()) {
        mistakes.add(
            "Reversed current sensor: "
                + reversed.get().key()
                + " has the opposite sign to the other two. Turn it round, or give it invert: true.");
        return;
      }
      if (ripple(decode(loaded))
          > 4
              * ripple(
                  new Readings(
                      profile,
                      bases,
                      loaded.stream().map(Diagnosis::withCurrentsSwapped).toList()))) {
        mistakes.add(
            "Swapped phases: the currents rotate against the voltages. Exchange two current sensors, in the wiring or in the profile.");
        return;
      }
    }
    if (!throughDaemon) {
      notes.add(
          "Whether all current sensors are reversed together shows only under the daemon's control. Probe again while it runs.");
    } else if (opposesTheReference(loaded)) {
      mistakes.add(
          "Reversed current sensors: the power falls when the frequency reference rises. Turn all of them round, or give the currents or powers invert: true.");
    }
  }

  /** The sum of squares of ia + ib + ic, with one of them negated. */
  private double imbalance(List<Tap.Read> reads, Point flipped) {
    return reads.stream()
        .mapToDouble(
            read ->
                Math.pow(
                    CURRENTS.stream()
                        .mapToDouble(
                            point ->
                                (point == flipped ? -1 : 1)
                                    * profile.scaling(point).value(read.raw().get(point.ordinal())))
                        .sum(),
                    2))
        .sum();
  }

  private static double[] withCurrentsSwapped(Tap.Read read) {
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

  /** On an inductive line dp/dt follows ω_u − ω_g. Seen over a real change of power, does it? */
  private boolean opposesTheReference(List<Tap.Read> loaded) {
    List<Sample> samples = decode(loaded).samples;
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

  private Readings decode(List<Tap.Read> reads) {
    return new Readings(profile, bases, reads.stream().map(Tap.Read::numbers).toList());
  }
}
