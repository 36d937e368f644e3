package gfm.gateway;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.Profile;
import gfm.cycle.device.Scaling;
import gfm.station.monitor.Warning;
import gfm.station.monitor.Warnings;
import gfm.support.Text;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Reports what the inverter says of its output before the daemon has written anything. */
final class OutputAtConnection {
  private OutputAtConnection() {}

  /**
   * Raises the alarm if the output or the enable is on.
   *
   * @param unknown is told of an enable that is neither on nor off
   */
  static void report(Profile profile, PointLink link, Warnings warnings, Consumer<String> unknown)
      throws LinkException {
    double running = read(profile, link, Point.RUNNING).orElse(Double.NaN);
    if (!Double.isNaN(running) && profile.scaling(Point.RUNNING).isSet(running)) {
      warnings.raise(
          Warning.FOUND_ENABLED,
          "its output was on when the daemon connected, and is being turned off.");
      return;
    }
    Scaling scaling = profile.scaling(Point.ENABLE);
    double enable = read(profile, link, Point.ENABLE).orElse(scaling.falseValue());
    if (enable == scaling.trueValue()) {
      warnings.raise(
          Warning.FOUND_ENABLED,
          "its enable was set when the daemon connected, and is being cleared.");
    } else if (enable != scaling.falseValue()) {
      unknown.accept(
          "When the daemon connected, the inverter's enable held "
              + (Double.isNaN(enable) ? "no valid value" : Text.number(enable, 10))
              + ", which is neither its true-value ("
              + Text.number(scaling.trueValue(), 10)
              + ") nor its false-value ("
              + Text.number(scaling.falseValue(), 10)
              + "). The false-value is being written. Unless the inverter powers up like this, check the profile.");
    }
  }

  private static OptionalDouble read(Profile profile, PointLink link, Point point)
      throws LinkException {
    try {
      return profile.has(point) ? OptionalDouble.of(link.readOne(point)) : OptionalDouble.empty();
    } catch (LinkException e) {
      // Some devices do not let a command register be read back.
      if (e.kind() != LinkException.Kind.REFUSED) {
        throw e;
      }
      return OptionalDouble.empty();
    }
  }
}
