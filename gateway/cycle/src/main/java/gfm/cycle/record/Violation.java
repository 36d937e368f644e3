package gfm.cycle.record;

import gfm.support.Text;

/**
 * A cause with the value that was seen, the limit that it broke, and when.
 *
 * @param waitedFor what was missing, if a start timed out
 */
public record Violation(
    TripCause cause, double value, double limit, long nanos, StartWait waitedFor) {
  public Violation(TripCause cause, double value, double limit, long nanos) {
    this(cause, value, limit, nanos, StartWait.NOTHING);
  }

  /** A cause that has no value. */
  public static Violation of(TripCause cause, long nanos) {
    return new Violation(cause, Double.NaN, Double.NaN, nanos);
  }

  /** In words. It formats text, so the control thread does not call it. */
  public String describe() {
    if (cause.unit().isEmpty() || Double.isNaN(limit)) {
      return cause.label();
    }
    if (cause == TripCause.IMPLAUSIBLE_DATA && value == 0) {
      return cause.label() + ": the inverter answers with nothing but zeros";
    }
    if (cause == TripCause.STALE_DATA && Double.isInfinite(value)) {
      return cause.label() + ": the inverter has not answered yet";
    }
    return cause.label()
        + ": "
        + Text.number(value, 4)
        + " "
        + cause.unit()
        + ", limit "
        + Text.number(limit, 4)
        + (waitedFor == StartWait.NOTHING ? "" : ", while waiting for " + waitedFor.label());
  }

  /** In words, followed by what to do. */
  public String explain() {
    return describe() + ". " + cause.advice();
  }
}
