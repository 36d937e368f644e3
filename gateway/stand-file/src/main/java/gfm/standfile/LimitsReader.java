package gfm.standfile;

import gfm.control.Range;
import gfm.control.ReferenceLimits;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.TripLimit;
import gfm.cycle.settings.Limits;
import gfm.standfile.quantity.PerUnit;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Reads the limits section. */
public final class LimitsReader {
  private static final Bounds DELAY = Bounds.between(0, 3600);
  private static final Range UNBOUNDED =
      new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final PerUnit units;

  LimitsReader(PerUnit units) {
    this.units = units;
  }

  Limits limits(Section section, double periodSeconds, double maxAgeSeconds) {
    Limits defaults = Limits.defaults(periodSeconds, maxAgeSeconds);
    Map<TripCause, Limits.Limit> trips = new EnumMap<>(defaults.trips());
    trips.replaceAll((cause, limit) -> trip(section, cause.limit().orElseThrow(), limit));

    Section clamps = section.get("references").section();
    Section slew = section.get("slew").section();
    ReferenceLimits references =
        new ReferenceLimits(
            range(
                clamps.get("frequency").section(),
                units.frequency(),
                defaults.references().frequency(),
                Bounds.aboveZeroUpTo(2)),
            range(
                clamps.get("voltage").section(),
                units.voltage(),
                defaults.references().voltage(),
                Bounds.between(0, 2)),
            slew.get("frequency")
                .quantity(
                    units.frequency().perSecond(),
                    defaults.references().frequencySlewPerSecond(),
                    Bounds.POSITIVE),
            slew.get("voltage")
                .quantity(
                    units.voltage().perSecond(),
                    defaults.references().voltageSlewPerSecond(),
                    Bounds.POSITIVE));
    Section ranges = section.get("setpoints").section();
    Map<Parameter, Range> setpoints = new EnumMap<>(defaults.setpoints());
    setpoints.replaceAll(
        (setpoint, range) ->
            range(
                ranges.get(setpoint.key()).section(),
                units.of(setpoint),
                range,
                Bounds.between(-10, 10)));
    return new Limits(trips, references, setpoints);
  }

  private Limits.Limit trip(Section limits, TripLimit declared, Limits.Limit defaults) {
    if (declared.key().isEmpty()) {
      return defaults;
    }
    Value value = limits.get(declared.key());
    Dimension dimension = units.of(declared.quantity());
    return switch (declared.form()) {
      case LEVEL -> level(value, dimension, defaults);
      case BAND ->
          value.isList()
              ? curve(value, dimension, defaults)
              : new Limits.Limit(
                  range(value.section(), dimension, defaults.allowed(), Bounds.aboveZeroUpTo(2)),
                  delay(value.section().get("delay"), defaults));
      case CONDITION ->
          new Limits.Limit(
              defaults.allowed(),
              delay(value.isSection() ? value.section().get("delay") : value, defaults));
    };
  }

  /**
   * Each item has a min, a max or both, and a delay. A side that no item bounds keeps its default.
   */
  private static Limits.Limit curve(Value list, Dimension dimension, Limits.Limit defaults) {
    List<Limits.Limit> levels = new ArrayList<>();
    for (Value item : list.items()) {
      Section level = item.section();
      if (!level.has("min") && !level.has("max")) {
        level.fault("give min, max or both.");
      }
      Range range = range(level, dimension, UNBOUNDED, Bounds.aboveZeroUpTo(2));
      if (!range.contains(1)) {
        level.fault("every level must allow 1 pu.");
        range = UNBOUNDED;
      }
      levels.add(new Limits.Limit(range, delay(level.required("delay", "150 ms"), defaults)));
    }
    if (levels.isEmpty() || levels.size() >= Limits.Limit.MOST_LEVELS) {
      list.fault("a curve has 1 to " + (Limits.Limit.MOST_LEVELS - 1) + " levels.");
      return defaults;
    }
    Range given = Limits.Limit.of(levels).allowed();
    Range rest =
        new Range(
            Double.isFinite(given.min()) ? UNBOUNDED.min() : defaults.allowed().min(),
            Double.isFinite(given.max()) ? UNBOUNDED.max() : defaults.allowed().max());
    if (!rest.equals(UNBOUNDED)) {
      levels.add(new Limits.Limit(rest, defaults.delaySeconds()));
    }
    return Limits.Limit.of(levels);
  }

  /** Either the level alone, or a level and a delay. */
  private static Limits.Limit level(Value value, Dimension dimension, Limits.Limit defaults) {
    Value level = value.isSection() ? value.section().get("level") : value;
    return Limits.Limit.upTo(
        level.quantity(dimension, defaults.allowed().max(), Bounds.aboveZeroUpTo(1000)),
        value.isSection()
            ? delay(value.section().get("delay"), defaults)
            : defaults.delaySeconds());
  }

  private static double delay(Value value, Limits.Limit defaults) {
    return value.quantity(Dimension.TIME, defaults.delaySeconds(), DELAY);
  }

  public static Range range(Section section, Dimension dimension, Range defaults, Bounds bounds) {
    double min = section.get("min").quantity(dimension, defaults.min(), bounds);
    double max = section.get("max").quantity(dimension, defaults.max(), bounds);
    if (min > max) {
      section.fault(
          "min ("
              + Text.number(min)
              + ") is above max ("
              + Text.number(max)
              + "). Correct one of them.");
      return defaults;
    }
    return new Range(min, max);
  }
}
