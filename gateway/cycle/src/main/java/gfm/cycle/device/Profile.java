package gfm.cycle.device;

import gfm.cycle.settings.InverterCapabilities;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** A device's points and their meaning. Where they live is the business of its link. */
public record Profile(Map<Point, Scaling> points, Heartbeat heartbeat) {
  /** How the device learns that the gateway is alive. */
  public enum Heartbeat {
    NONE,
    /** Counts up, and starts again at 32768. */
    COUNTER,
    /** Alternates between the true and the false value. */
    TOGGLE,
    /** The true value each time. */
    CONSTANT,
    /** No point of its own: the rewriting of the enable feeds the watchdog. */
    CONTROL_WORD
  }

  public Profile {
    Map<Point, Scaling> ordered = new EnumMap<>(Point.class);
    ordered.putAll(points);
    points = Collections.unmodifiableMap(ordered);
  }

  public boolean has(Point point) {
    return points.containsKey(point);
  }

  public Scaling scaling(Point point) {
    return points.getOrDefault(point, Scaling.PLAIN);
  }

  public MeasurementSet measurements() {
    return MeasurementSet.among(points.keySet()).orElseThrow();
  }

  public InverterCapabilities capabilities() {
    return new InverterCapabilities(
        has(Point.FREQUENCY_REF),
        has(Point.BREAKER),
        MeasurementSet.among(points.keySet())
            .filter(set -> set != MeasurementSet.POWERS)
            .isPresent(),
        has(Point.RUNNING),
        has(Point.BREAKER_CLOSED));
  }
}
