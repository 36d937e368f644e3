package gfm.station.monitor;

import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.JournalEntry;
import gfm.support.Clock;
import gfm.support.Text;
import java.time.Duration;
import java.time.Instant;

/** Journals each step of the wall clock, so that a reader knows why timestamps are out of order. */
public final class ClockStepWatch {
  private final Clock clock;
  private final Audit audit;
  private Instant origin;

  public ClockStepWatch(Clock clock, Audit audit) {
    this.clock = clock;
    this.audit = audit;
    origin = clock.instantOf(0);
  }

  public void poll() {
    Duration step = Duration.between(origin, clock.instantOf(0));
    if (!step.isZero()) {
      origin = origin.plus(step);
      audit.note(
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
