package gfm.standfile;

import static java.util.Objects.requireNonNull;

import gfm.control.Range;
import gfm.control.ReferenceLimits;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.Limits;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.support.Text;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Reads the limits section. */
final class LimitsReader {
  private static final Bounds DELAY = Bounds.between(0, 3600);

  private final PerUnit units;

  LimitsReader(PerUnit units) {
    this.units = units;
  }

  Limits limits(Section section, double periodSeconds, double maxAgeSeconds) {
    Limits usual = Limits.defaults(periodSeconds, maxAgeSeconds);
    Map<TripCause, Limits.Limit> trips = new EnumMap<>(usual.trips());
    level(trips, TripCause.OVER_CURRENT, section.get("current"), units.current());
    level(trips, TripCause.OVERLOAD, section.get("overload"), units.current());
    level(trips, TripCause.OVER_POWER, section.get("power"), units.power());
    level(trips, TripCause.LOSS_OF_SYNCHRONISM, section.get("angle"), Dimension.ANGLE);
    level(trips, TripCause.OSCILLATION, section.get("oscillation"), units.power());
    level(trips, TripCause.IMPLAUSIBLE_DATA, section.get("implausible-data"), Dimension.PER_UNIT);
    level(trips, TripCause.OVERRUNS, section.get("overruns"), Dimension.PER_UNIT);
    band(trips, TripCause.VOLTAGE, section.get("voltage").section(), units.voltage());
    band(trips, TripCause.FREQUENCY, section.get("frequency").section(), units.frequency());
    for (TripCause cause :
        List.of(
            TripCause.FROZEN_DATA,
            TripCause.FAILED_WRITES,
            TripCause.SATURATION,
            TripCause.DEVICE_FAULT,
            TripCause.DEVICE_STOPPED)) {
      Value value = section.get(Text.key(cause));
      Value delay = value.isSection() ? value.section().get("delay") : value;
      trips.put(
          cause,
          Limits.Limit.upTo(
              0, delay.quantity(Dimension.TIME, usual.trip(cause).delaySeconds(), DELAY)));
    }

    Section clamps = section.get("references").section();
    Section slew = section.get("slew").section();
    ReferenceLimits references =
        new ReferenceLimits(
            range(
                clamps.get("frequency").section(),
                units.frequency(),
                usual.references().frequency(),
                Bounds.aboveZeroUpTo(2)),
            range(
                clamps.get("voltage").section(),
                units.voltage(),
                usual.references().voltage(),
                Bounds.between(0, 2)),
            slew.get("frequency")
                .quantity(
                    units.frequency().perSecond(),
                    usual.references().frequencySlewPerSecond(),
                    Bounds.POSITIVE),
            slew.get("voltage")
                .quantity(
                    units.voltage().perSecond(),
                    usual.references().voltageSlewPerSecond(),
                    Bounds.POSITIVE));
    Section ranges = section.get("setpoints").section();
    Map<Parameter, Range> setpoints = new EnumMap<>(usual.setpoints());
    setpoints.replaceAll(
        (setpoint, range) ->
            range(
                ranges.get(PerUnit.keyOf(setpoint)).section(),
                units.of(setpoint),
                range,
                Bounds.between(-10, 10)));
    return new Limits(trips, references, setpoints);
  }

  /** Either the level alone, or a level and a delay. */
  private static void level(
      Map<TripCause, Limits.Limit> trips, TripCause cause, Value value, Dimension dimension) {
    Limits.Limit usual = requireNonNull(trips.get(cause));
    Section both = value.isSection() ? value.section() : null;
    double level =
        (both == null ? value : both.get("level"))
            .quantity(dimension, usual.allowed().max(), Bounds.aboveZeroUpTo(1000));
    trips.put(
        cause,
        Limits.Limit.upTo(
            level,
            both == null
                ? usual.delaySeconds()
                : both.get("delay").quantity(Dimension.TIME, usual.delaySeconds(), DELAY)));
  }

  private static void band(
      Map<TripCause, Limits.Limit> trips, TripCause cause, Section section, Dimension dimension) {
    Limits.Limit usual = requireNonNull(trips.get(cause));
    trips.put(
        cause,
        new Limits.Limit(
            range(section, dimension, usual.allowed(), Bounds.aboveZeroUpTo(2)),
            section.get("delay").quantity(Dimension.TIME, usual.delaySeconds(), DELAY)));
  }

  static Range range(Section section, Dimension dimension, Range usual, Bounds bounds) {
    double min = section.get("min").quantity(dimension, usual.min(), bounds);
    double max = section.get("max").quantity(dimension, usual.max(), bounds);
    if (min > max) {
      section.fault(
          "min ("
              + Text.number(min)
              + ") is above max ("
              + Text.number(max)
              + "). Correct one of them.");
      return usual;
    }
    return new Range(min, max);
  }
}
