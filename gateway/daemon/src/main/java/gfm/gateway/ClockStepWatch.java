package gfm.gateway;

import gfm.station.Station;
import gfm.station.audit.Actor;
import gfm.station.audit.JournalEntry;
import gfm.support.Text;
import java.time.Duration;
import java.time.Instant;

/** Journals each step of the wall clock, so that a reader knows why timestamps are out of order. */
final class ClockStepWatch {
  private final Station station;
  private Instant origin;

  ClockStepWatch(Station station) {
    this.station = station;
    origin = station.clock().instantOf(0);
  }

  void poll() {
    Duration step = Duration.between(origin, station.clock().instantOf(0));
    if (!step.isZero()) {
      origin = origin.plus(step);
      station
          .audit()
          .note(
              JournalEntry.Kind.DAEMON,
              Actor.GATEWAY,
              "Clock",
              "the computer's clock was set "
                  + (step.isNegative() ? "back" : "forward")
                  + " by "
                  + Text.number(step.abs().toMillis() / 1000.0, 12)
                  + " s");
    }
  }
}
