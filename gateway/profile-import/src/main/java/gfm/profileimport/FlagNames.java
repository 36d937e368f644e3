package gfm.profileimport;

import gfm.cycle.device.Point;
import gfm.profileimport.table.PrintedUnit;
import gfm.profileimport.table.Register;
import gfm.profileimport.table.ValueList;
import gfm.profileimport.table.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises states, commands and counters by their names. */
final class FlagNames {
  private static final Pattern FILLER =
      Words.any(
          "inverter|converter|device|system|unit|pcs|main|general|common|summary|output|ac|bit \\d+|b \\d+|word|register|code|flag|status|state|command|cmd|control|is|active|present|remote|the");
  private static final Pattern NEGATED =
      Words.any(
          "no|not|reserved|history|last|previous|mask|timeout|time|delay|period|interval|count");
  private static final Map<Point, Pattern> NAMES =
      new EnumMap<>(
          Map.of(
              Point.SAMPLE_COUNTER,
                  Words.any("(?:sample|measurement|update|data|sequence) (?:counter|number|index)"),
              Point.RUNNING,
                  Words.any(
                      "running|run|operating|operation|working|status|state|betrieb\\w*|运行状态"),
              Point.FAULT, Words.any("faults?|faulted|errors?|trip|tripped|fehler\\w*|storung|故障"),
              Point.BREAKER_CLOSED,
                  Words.any("(?:breaker|contactor|relay)(?: closed| position| feedback)?"),
              Point.ENABLE,
                  Words.any(
                      "enable|start stop|run stop|on off|(?:start|run)(?= command| cmd|$)|freigabe|开关机"),
              Point.HEARTBEAT,
                  Words.any("(?:heart ?beat|watch ?dog|keep ?alive|life ?sign)(?: counter)?"),
              Point.BREAKER, Words.any("(?:close )?(?:breaker|contactor)(?: close)?"),
              Point.FAULT_RESET,
                  Words.any(
                      "(?:fault|error|alarm|trip)s? (?:reset|clear|acknowledge|ack)|(?:reset|clear|acknowledge) (?:fault|error|alarm|trip)s?|quittierung"),
              Point.COMMIT, Words.any("(?:commit|apply)(?: setpoints| references)?")));

  private FlagNames() {}

  /** The points that this register could be. */
  static List<Candidate> candidates(Register register, Conventions conventions) {
    Words name = Words.of(register.name());
    if (PrintedUnit.of(register).isPresent() || name.has(NEGATED)) {
      return List.of();
    }
    boolean isBit = conventions.isSingleBit(register);
    boolean hasBits = !ValueList.bits(register.notes()).isEmpty() && !isBit;
    List<Candidate> candidates = new ArrayList<>();
    NAMES.forEach(
        (point, words) -> {
          int unknown = name.without(words).without(FILLER).count();
          if (name.has(words)
              && unknown <= (point.isWritten() ? 1 : 2)
              && fits(point, name)
              && !(hasBits && point != Point.FAULT)) {
            boolean listsValues = !ValueList.values(register.notes()).isEmpty();
            candidates.add(
                new Candidate(
                    point,
                    register,
                    (isBit ? 2 : listsValues ? 1 : 0) - 5 * unknown,
                    unknown == 0));
          }
        });
    // A register of states often has one for a fault. A register of faults is preferred to it.
    if (candidates.stream().anyMatch(it -> it.point() == Point.RUNNING && it.understood())
        && FlagValues.hasFaultState(register)) {
      candidates.add(new Candidate(Point.FAULT, register, -1, true));
    }
    return candidates;
  }

  private static boolean fits(Point point, Words name) {
    return switch (point) {
      case RUNNING ->
          Stream.of(Point.FAULT, Point.BREAKER_CLOSED).noneMatch(other -> name.has(pattern(other)));
      case FAULT -> !name.has(pattern(Point.FAULT_RESET));
      default -> true;
    };
  }

  private static Pattern pattern(Point point) {
    return Objects.requireNonNull(NAMES.get(point));
  }
}
