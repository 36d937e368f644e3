package gfm.cycle.ring;

import static java.util.Objects.requireNonNull;

import gfm.cycle.record.Event;

/** An event as a message, and back. */
final class EventCodec {
  private static final int STATE_CHANGED = 0;
  private static final int STOP_FAILED = 1;
  private static final int TRIAL_PASSED = 2;
  private static final int ROLLED_BACK = 3;

  private EventCodec() {}

  static void write(Event event, Message out) {
    if (event instanceof Event.StateChanged change) {
      out.put(STATE_CHANGED).put(change.from()).put(change.to());
      out.put(change.trip()).put(change.nanos());
    } else if (event instanceof Event.StopFailed stop) {
      out.put(STOP_FAILED).put(stop.stillOn());
    } else if (event instanceof Event.TrialPassed passed) {
      out.put(TRIAL_PASSED).put(passed.nanos());
    } else {
      Event.RolledBack back = (Event.RolledBack) event;
      out.put(ROLLED_BACK).put(back.reason()).put(back.from()).put(back.to());
    }
  }

  static Event read(Message in) {
    return switch ((int) in.getLong()) {
      case STATE_CHANGED ->
          new Event.StateChanged(in.getState(), in.getState(), in.getViolation(), in.getLong());
      case STOP_FAILED -> new Event.StopFailed(in.getBoolean());
      case TRIAL_PASSED -> new Event.TrialPassed(in.getLong());
      default ->
          new Event.RolledBack(
              requireNonNull(in.getViolation()), in.getParameters(), in.getParameters());
    };
  }
}
