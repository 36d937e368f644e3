package gfm.realtime;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.Profile;
import gfm.cycle.device.Scaling;
import gfm.support.Text;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Reports what the inverter says of its output before the daemon has written anything. */
final class OutputAtConnection {
  private OutputAtConnection() {}

  /** Opens like the given opener, and inspects the first connection that it makes. */
  static PointLink.Opener inspecting(
      PointLink.Opener opener, Profile profile, Consumer<Note> notes) {
    AtomicBoolean inspected = new AtomicBoolean(!profile.has(Point.ENABLE));
    return () -> {
      PointLink link = opener.open();
      try {
        if (!inspected.get()) {
          report(profile, link, notes);
        }
      } catch (LinkException e) {
        link.close();
        throw e;
      }
      inspected.set(true);
      return link;
    };
  }

  private static void report(Profile profile, PointLink link, Consumer<Note> notes)
      throws LinkException {
    double running = read(profile, link, Point.RUNNING).orElse(Double.NaN);
    if (!Double.isNaN(running) && profile.scaling(Point.RUNNING).isSet(running)) {
      notes.accept(
          new Note.FoundEnabled(
              "its output was on when the daemon connected, and is being turned off."));
      return;
    }
    Scaling scaling = profile.scaling(Point.ENABLE);
    double enable = read(profile, link, Point.ENABLE).orElse(scaling.falseValue());
    if (enable == scaling.trueValue()) {
      notes.accept(
          new Note.FoundEnabled(
              "its enable was set when the daemon connected, and is being cleared."));
    } else if (enable != scaling.falseValue()) {
      notes.accept(
          new Note.UnknownEnable(
              "When the daemon connected, the inverter's enable held "
                  + (Double.isNaN(enable) ? "no valid value" : Text.number(enable, 10))
                  + ", which is neither its true-value ("
                  + Text.number(scaling.trueValue(), 10)
                  + ") nor its false-value ("
                  + Text.number(scaling.falseValue(), 10)
                  + "). The false-value is being written. Unless the inverter powers up like this, check the profile."));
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
