package gfm.profileimport;

import gfm.profileimport.table.Register;
import gfm.profileimport.table.ValueList;
import gfm.profileimport.table.Words;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds the two numbers of a flag in the table's list of values. */
final class FlagValues {
  private static final Pattern ON =
      Words.any(
          "^(?:on|run|running|start|started|enabled?|operating|inverting|yes|true|ein|normal|power on|switch on)$");
  private static final Pattern OFF =
      Words.any(
          "^(?:off|stop|stopped|disabled?|not running|no|false|aus|shutdown|power off|switch off)$");
  private static final Pattern FAULT = Words.any("^(?:fault|faulted|error|trip|tripped|fehler)$");
  private static final Pattern HEALTHY =
      Words.any("^(?:ok|normal|none|healthy|no (?:fault|error)s?|kein fehler)$");
  private static final Pattern CLOSED = Words.any("^(?:closed?|on)$");
  private static final Pattern OPEN = Words.any("^(?:open|opened|off)$");
  private static final Pattern ACT = Words.any("^(?:reset|clear|acknowledge|apply|commit)");
  private static final Pattern IDLE = Words.any("^(?:idle|none|no action|no effect)$");

  private FlagValues() {}

  static boolean hasFaultState(Register register) {
    return ValueList.named(ValueList.values(register.notes()), FAULT).size() == 1;
  }

  static void describe(PointDraft draft, Register register, boolean isBit) {
    Map<Long, String> values = ValueList.values(register.notes());
    switch (draft.point) {
      case FAULT -> fault(draft, values, isBit);
      case RUNNING -> state(draft, ValueList.named(values, ON), isBit && values.isEmpty());
      case BREAKER_CLOSED ->
          state(
              draft,
              ValueList.named(values, CLOSED),
              isBit && values.isEmpty() && Words.of(register.name()).has(Words.any("closed")));
      case ENABLE -> command(draft, values, ON, OFF);
      case BREAKER -> command(draft, values, CLOSED, OPEN);
      case FAULT_RESET, COMMIT -> command(draft, values, ACT, IDLE);
      case HEARTBEAT -> heartbeat(draft, Words.of(register.notes()), isBit);
      default -> {}
    }
  }

  private static void fault(PointDraft draft, Map<Long, String> values, boolean isBit) {
    List<Long> healthy = ValueList.named(values, HEALTHY);
    List<Long> faulty = ValueList.named(values, FAULT);
    // "Normal" beside "standby" is one of several healthy states, and not the absence of a fault.
    boolean isListOfStates =
        !ValueList.named(values, OFF).isEmpty()
            || !ValueList.named(values, Words.any("standby|waiting|running")).isEmpty();
    if (healthy.size() == 1 && !isListOfStates) {
      draft.put("false-value", healthy.get(0));
    } else if (faulty.size() == 1) {
      draft.put("true-value", faulty.get(0));
    } else if (!isBit || !values.isEmpty()) {
      draft.assume("false-value", 0, "Any value but 0 is taken as a fault.");
    }
  }

  private static void state(PointDraft draft, List<Long> on, boolean isPlainBit) {
    if (on.size() == 1) {
      draft.put("true-value", on.get(0));
    } else if (!isPlainBit && !draft.isGiven("bit") && !draft.isGiven("false-value")) {
      draft.lack(
          "true-value", "The table does not say which one value means " + draft.point.key() + ".");
    }
  }

  private static void command(PointDraft draft, Map<Long, String> values, Pattern on, Pattern off) {
    List<Long> ons = ValueList.named(values, on);
    List<Long> offs = ValueList.named(values, off);
    if (ons.size() == 1) {
      draft.put("true-value", ons.get(0));
    } else {
      draft.lack("true-value", "The table does not say which one value turns it on.");
    }
    if (offs.size() == 1) {
      draft.put("false-value", offs.get(0));
    } else {
      draft.lack("false-value", "The table does not say which one value turns it off.");
    }
  }

  private static void heartbeat(PointDraft draft, Words notes, boolean isBit) {
    boolean toggles = notes.has(Words.any("toggle\\w*|alternat\\w+"));
    boolean counts = notes.has(Words.any("counter|increment\\w*"));
    if (toggles != counts) {
      draft.put("style", toggles ? "toggle" : "counter");
    } else {
      draft.assume(
          "style",
          isBit ? "toggle" : "counter",
          "The table does not say what the heartbeat must do.");
    }
  }
}
