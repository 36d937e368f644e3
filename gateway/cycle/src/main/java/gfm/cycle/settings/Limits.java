package gfm.cycle.settings;

import static java.util.Objects.requireNonNull;

import gfm.control.Range;
import gfm.control.ReferenceLimits;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.TripLimit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The protections' settings and the ranges of setpoints and references.
 *
 * @param trips a level and a delay for each protection
 */
public record Limits(
    Map<TripCause, Limit> trips, ReferenceLimits references, Map<Parameter, Range> setpoints) {
  /**
   * A protection acts when its value has been outside the range for the delay.
   *
   * @param curve if it is not empty, these levels act instead, and the range is what all of them
   *     allow
   */
  public record Limit(Range allowed, double delaySeconds, List<Limit> curve) {
    public static final int MOST_LEVELS = 10;

    public Limit {
      curve = List.copyOf(curve);
    }

    public Limit(Range allowed, double delaySeconds) {
      this(allowed, delaySeconds, List.of());
    }

    /** A ride-through curve. Its levels must have a range in common. */
    public static Limit of(List<Limit> levels) {
      return new Limit(
          new Range(
              levels.stream().mapToDouble(level -> level.allowed().min()).max().orElseThrow(),
              levels.stream().mapToDouble(level -> level.allowed().max()).min().orElseThrow()),
          levels.stream().mapToDouble(Limit::delaySeconds).max().orElseThrow(),
          levels);
    }

    /** The levels that act: those of the curve, or this one. */
    public List<Limit> levels() {
      return curve.isEmpty() ? List.of(this) : curve;
    }

    /** For a magnitude with one level. */
    public static Limit upTo(double level, double delaySeconds) {
      return new Limit(new Range(0, level), delaySeconds);
    }

    /** The bound that a value outside has broken. */
    public double brokenBy(double value) {
      return value < allowed.min() ? allowed.min() : allowed.max();
    }
  }

  public Limits {
    trips = Map.copyOf(trips);
    setpoints = Map.copyOf(setpoints);
  }

  /** Levels under which all the paper's cases run. */
  public static Limits defaults(double periodSeconds, double maxSampleAgeSeconds) {
    Map<TripCause, Limit> trips = new EnumMap<>(TripCause.class);
    for (TripCause cause : TripCause.values()) {
      TripLimit declared = cause.limit().orElse(null);
      if (declared != null) {
        double delaySeconds = declared.delay().secondsFor(periodSeconds, maxSampleAgeSeconds);
        trips.put(cause, new Limit(declared.allowed(), delaySeconds));
      }
    }
    return new Limits(
        trips,
        new ReferenceLimits(new Range(0.96, 1.04), new Range(0.8, 1.2), 0.2, 2),
        Map.of(
            Parameter.P_SET,
            new Range(-1.1, 1.1),
            Parameter.Q_SET,
            new Range(-1, 1),
            Parameter.V_SET,
            new Range(0.9, 1.1),
            Parameter.OMEGA_SET,
            new Range(0.99, 1.01)));
  }

  public Limit trip(TripCause cause) {
    return requireNonNull(trips.get(cause));
  }

  public Range range(Parameter setpoint) {
    return requireNonNull(setpoints.get(setpoint));
  }

  public double maxSampleAgeSeconds() {
    return trip(TripCause.STALE_DATA).delaySeconds();
  }

  /** A copy with one protection changed. */
  public Limits with(TripCause cause, Limit limit) {
    Map<TripCause, Limit> changed = new EnumMap<>(trips);
    changed.put(cause, limit);
    return new Limits(changed, references, setpoints);
  }
}
