package gfm.station;

import gfm.control.Bases;
import gfm.cycle.device.LinkException;
import gfm.cycle.device.ListSegment;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.Profile;
import gfm.cycle.device.Scaling;
import gfm.cycle.parameter.Unit;
import gfm.station.audit.Refusal;
import gfm.support.Clock;
import gfm.support.Text;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The grid simulator's points as signals in per unit, over whichever link is open. */
final class GridInstrument {
  private static final int READ_BACK_ATTEMPTS = 6;
  private static final long READ_BACK_PAUSE_NANOS = 200_000_000;

  private final Profile profile;
  private final Bases bases;
  private final Clock clock;
  private final List<GridSignal> signals;

  GridInstrument(Profile profile, Bases bases, Clock clock) {
    this.profile = profile;
    this.bases = bases;
    this.clock = clock;
    signals =
        Stream.of(GridSignal.values())
            .filter(signal -> has(signal) || signal.phases().stream().anyMatch(this::has))
            .toList();
  }

  List<GridSignal> signals() {
    return signals;
  }

  boolean has(GridSignal signal) {
    return profile.has(signal.point());
  }

  /** Every signal. A total that the device does not give is made from its phases. */
  Map<GridSignal, Double> read(PointLink link) throws LinkException {
    double[] raw = new double[Point.ALL.size()];
    link.read(raw);
    Map<GridSignal, Double> values = new EnumMap<>(GridSignal.class);
    for (GridSignal signal : signals) {
      if (!has(signal)) {
        double sum =
            signal.phases().stream()
                .mapToDouble(phase -> values.getOrDefault(phase, Double.NaN))
                .sum();
        values.put(signal, signal == GridSignal.P ? sum : sum / 3);
      } else {
        values.put(
            signal,
            signal.point().isWritten()
                ? setting(link, signal)
                : perUnit(signal, raw[signal.point().ordinal()]));
      }
    }
    return values;
  }

  /** A setting as the instrument shows it now; NaN if the profile lacks it. */
  double setting(PointLink link, GridSignal signal) throws LinkException {
    return has(signal) ? perUnit(signal, link.readOne(signal.point())) : Double.NaN;
  }

  /**
   * Writes a setting, rounded to the instrument's step, and returns it once the instrument reads it
   * back.
   */
  double set(PointLink link, GridSignal signal, double value) throws Refusal, LinkException {
    Point point = require(signal.point());
    Scaling scaling = profile.scaling(point);
    double raw =
        point.kind() == Point.Kind.FLAG
            ? scaling.raw(value != 0)
            : link.quantise(point, raw(signal, value));
    link.writeOne(point, raw);
    double shown = setting(link, signal);
    for (int attempt = 1; !(Math.abs(shown - perUnit(signal, raw)) < 1e-5); attempt++) {
      if (attempt == READ_BACK_ATTEMPTS) {
        throw unconfirmed(
            "it shows " + Text.number(shown) + " instead of " + Text.number(perUnit(signal, raw)));
      }
      clock.pause(READ_BACK_PAUSE_NANOS);
      shown = setting(link, signal);
    }
    return shown;
  }

  /** Writes a number without reading it back. */
  void write(PointLink link, GridSignal signal, double value) throws LinkException {
    link.writeOne(signal.point(), raw(signal, value));
  }

  void loadList(PointLink link, List<GridSegment> segments) throws LinkException {
    link.loadList(
        segments.stream()
            .map(
                each ->
                    new ListSegment(
                        each.seconds(),
                        raw(GridSignal.SET_V, each.from().voltage()),
                        raw(GridSignal.SET_V, each.to().voltage()),
                        raw(GridSignal.SET_OMEGA, each.from().frequency()),
                        raw(GridSignal.SET_OMEGA, each.to().frequency())))
            .toList());
  }

  private double raw(GridSignal signal, double perUnit) {
    return profile.scaling(signal.point()).raw(perUnit * signal.base(bases));
  }

  void clearFault(PointLink link) throws Refusal, LinkException {
    link.writeOne(require(Point.FAULT_RESET), profile.scaling(Point.FAULT_RESET).trueValue());
  }

  static Refusal unconfirmed(String why) {
    return new Refusal(
        Refusal.Kind.UNAVAILABLE, "The grid simulator did not confirm the command: " + why + ".");
  }

  private double perUnit(GridSignal signal, double raw) {
    Scaling scaling = profile.scaling(signal.point());
    return signal.siUnit() == Unit.NONE
        ? (scaling.isSet(raw) ? 1 : 0)
        : scaling.value(raw) / signal.base(bases);
  }

  private Point require(Point point) throws Refusal {
    if (!profile.has(point)) {
      throw new Refusal(
          Refusal.Kind.INVALID, "The grid simulator's profile has no " + point.key() + " point.");
    }
    return point;
  }
}
