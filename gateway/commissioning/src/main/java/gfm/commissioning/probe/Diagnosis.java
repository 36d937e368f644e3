package gfm.commissioning.probe;

import static java.util.Objects.requireNonNull;

import gfm.control.Bases;
import gfm.cycle.device.MeasurementSet;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.cycle.device.RawRead;
import gfm.cycle.record.Sample;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Recognises the usual mistakes in a device's readings. */
final class Diagnosis {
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

  /** A grid simulator may be off or at any setting, so only single points are judged. */
  void examineGrid(List<RawRead> reads) {
    var series = new PointSeries(profile, bases, reads);
    Map<Point, String> missing = new MissingValues(series).find();
    mistakes.addAll(missing.values());
    var check = new PointCheck(series, false);
    check.suspects().stream()
        .filter(point -> !missing.containsKey(point))
        .map(check::explain)
        .forEach(mistakes::add);
    check.oddPhaseVoltage().filter(odd -> mistakes.isEmpty()).ifPresent(mistakes::add);
  }

  void examine(
      List<RawRead> all, List<RawRead> maybeLoaded, boolean throughDaemon, boolean frozen) {
    Map<Point, String> missing = new MissingValues(new PointSeries(profile, bases, all)).find();
    mistakes.addAll(missing.values());
    if (missing.keySet().stream()
        .anyMatch(point -> point.kind() == Point.Kind.VOLTS || point == Point.V_RMS)) {
      return; // Every other check needs the voltage.
    }
    List<RawRead> reads = all.stream().map(read -> withNeutral(missing.keySet(), read)).toList();
    Readings readings = Readings.of(profile, bases, reads);
    if (findsWrongValues(reads, readings)) {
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
    if (missing.isEmpty()) {
      checkCurrents(maybeLoaded, throughDaemon, reversed);
    }
  }

  private void checkCurrents(List<RawRead> maybeLoaded, boolean throughDaemon, boolean reversed) {
    Readings all = Readings.of(profile, bases, maybeLoaded);
    List<RawRead> loaded =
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
      new CurrentCheck(profile, bases)
          .mistake(loaded, throughDaemon)
          .ifPresentOrElse(mistakes::add, () -> noteLimit(throughDaemon));
    }
  }

  /** Gives points that have no value a harmless one, so that the others can be judged. */
  private RawRead withNeutral(Set<Point> missing, RawRead read) {
    double[] raw = read.numbers();
    missing.forEach(
        point ->
            raw[point.ordinal()] =
                profile.scaling(point).raw(point == Point.FREQUENCY ? bases.frequencyHz() : 0));
    return new RawRead(read.nanos(), read.roundTripNanos(), raw, read.image());
  }

  /** Prefers one mistake that explains every point, and then mistakes in single points. */
  private boolean findsWrongValues(List<RawRead> reads, Readings readings) {
    var series = new PointSeries(profile, bases, reads);
    var check = new PointCheck(series, true);
    List<Point> suspects = check.suspects();
    Optional<String> onePhase = new PhaseCheck(series).mistake();
    if (readings.makeSense() && suspects.isEmpty() && onePhase.isEmpty()) {
      return false;
    }
    List<String> likeliest =
        readings.makeSense() || onePhase.isPresent() ? List.of() : mistakesOfTheWholeMap(reads);
    if (!likeliest.isEmpty()) {
      mistakes.add(likeliest.get(0));
      likeliest.stream().skip(1).forEach(other -> notes.add("Less likely: " + other));
    } else if (onePhase.isPresent()) {
      mistakes.add(onePhase.get());
    } else if (!suspects.isEmpty() && suspects.size() < 3) {
      suspects.stream().map(check::explain).forEach(mistakes::add);
    } else {
      explainVoltage(readings);
    }
    return true;
  }

  private List<String> mistakesOfTheWholeMap(List<RawRead> reads) {
    List<Map<String, double[]>> views =
        reads.stream().map(read -> read.image().reinterpretations()).toList();
    Map<String, Readings> candidates = new LinkedHashMap<>();
    for (String mistake : views.get(0).keySet()) {
      List<RawRead> mended =
          IntStream.range(0, reads.size())
              .mapToObj(
                  i ->
                      new RawRead(
                          reads.get(i).nanos(),
                          0,
                          requireNonNull(views.get(i).get(mistake)),
                          reads.get(i).image()))
              .toList();
      if (harmsNoPoint(reads, mended)) {
        candidates.put(mistake, Readings.of(profile, bases, mended));
      }
    }
    // Floats that are one register off look much like swapped words, but vary more between reads.
    return candidates.entrySet().stream()
        .filter(each -> each.getValue().makeSense())
        .sorted(Comparator.comparingDouble(each -> each.getValue().scatter()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A mistake of the whole map cannot have left a point right that its remedy makes wrong. */
  private boolean harmsNoPoint(List<RawRead> reads, List<RawRead> mended) {
    var before = new PointSeries(profile, bases, reads);
    var after = new PointSeries(profile, bases, mended);
    List<Point> wrongBefore = new PointCheck(before, true).suspects();
    return new PointCheck(after, true)
        .suspects().stream()
            .noneMatch(
                point ->
                    !wrongBefore.contains(point)
                        && Math.abs(PointSeries.median(before.perUnit(point))) > LOADED_PU);
  }

  private void explainVoltage(Readings readings) {
    double voltage = readings.median(readings::liveVoltage);
    Optional<String> scale =
        readings.scatter() < 0.1
            ? scale(
                "voltage",
                voltage,
                " Check line-to-line against line-to-neutral, in the profile and in the ratings.")
            : Optional.empty();
    if (scale.isPresent()) {
      mistakes.add(scale.get());
    } else if (Math.abs(voltage - 1) < Readings.NEAR && readings.counterFaults() >= 0.2) {
      mistakes.add(
          "Wrong point: sample-counter does not count up in small steps. Check its address, type and word order.");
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
  private boolean checkRotation(List<RawRead> reads, Readings readings) {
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

  private void noteLimit(boolean throughDaemon) {
    if (!throughDaemon) {
      notes.add(
          "Whether all current sensors are reversed together shows only under the daemon's control. Probe again while it runs.");
    }
  }
}
