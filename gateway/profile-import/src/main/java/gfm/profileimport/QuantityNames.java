package gfm.profileimport;

import gfm.cycle.device.Point;
import gfm.profileimport.table.PrintedUnit;
import gfm.profileimport.table.PrintedUnit.Quantity;
import gfm.profileimport.table.Register;
import gfm.profileimport.table.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises measurements and references by their names and units. */
final class QuantityNames {
  static final Pattern LINE_TO_LINE =
      Words.any(
          "between phases [abc] and [abc]|line to line|line line|phase to phase|phase phase|ph ph|[vu]? ?l ?l|[vu]?(?:ab|bc|ca)|[vu]?(?:rs|st|tr)|a b|b c|c a|(?:l|line|phase) [123] (?:to )?(?:l|line|phase) [123]|[vu] (?:12|23|31)|line voltage|verkettet\\w*|线电压");
  static final Pattern LINE_TO_NEUTRAL =
      Words.any(
          "(?:line |phase )?to neutral|line neutral|phase neutral|ph n|[vu]? ?l ?n|[vu]?[abc] ?n|(?<=[123] )n|phase voltage|相电压");
  static final Pattern SURELY_SAMPLED = Words.any("samples?|sampled|waveform");

  private static final int MOST_UNKNOWN_WORDS = 3;
  private static final Pattern INSTANTANEOUS =
      Words.any("inst|instant|instantaneous|momentanwert|samples?|sampled|waveform");
  private static final Pattern REFERENCE =
      Words.any(
          "set ?point|reference|ref|[fvue]ref|command|cmd|target|set|setting|\\w*sollwert|设定|给定");
  private static final Pattern OTHER_THING =
      Words.any(
          "dc|[vui]dc|pv|[vip]pv|mppt|string|batt?|battery|[vi]bat|cell|bus|link|max|maximum|min|minimum|limit|limitation|rated|rating|nominal|nom|demand|thd|harmonics?|energy|threshold|trip|over|under|high|low|droop|ramp|rate|slope|deadband|gain|offset|alarm|warning|fault|protection|apparent|factor|sf|leakage|insulation|unbalance|imbalance|sequence|reserved|calibration|derating|available|fan|aux|auxiliary|charge|discharge|switching|neutral|nenn\\w*|batterie\\w*|schein\\w*|直流|额定");
  private static final Pattern WHOLE =
      Words.any("total|sum|system|average|avg|mean|three phase|3 phase|3 ph|gesamt\\w*|总");
  private static final Pattern OWN_SIDE =
      Words.any("output|out|inverter|inv|converter|terminal|ausgang\\w*|输出");
  private static final Pattern GRID_SIDE = Words.any("grid|mains|utility|netz\\w*|电网");
  private static final Pattern FILLER =
      Words.any(
          "ac|rms|actual|measured|measurement|value|present|real|active|of|the|at|side|supply|power|phase|line|axis|k?(?:v|a|w|var)|hz|pu|deg|[0] \\d+|istwert");
  private static final List<Pattern> PHASES =
      List.of(phase("a", "r", "u", 1), phase("b", "s", "v", 2), phase("c", "t", "w", 3));
  private static final Pattern D_AXIS = Words.any("[vui]?d|direct");
  private static final Pattern Q_AXIS = Words.any("[vui]?q|quadrature");
  private static final Map<Quantity, Pattern> QUANTITIES = new LinkedHashMap<>();

  static {
    // In this order, because "reactive power" also has "power", and "voltage angle" has "voltage".
    QUANTITIES.put(Quantity.ANGLE, Words.any("angle|phi|phasenwinkel"));
    QUANTITIES.put(
        Quantity.FREQUENCY, Words.any("frequency|freq|fac|f|fref|hz|\\w*frequenz\\w*|频率"));
    QUANTITIES.put(Quantity.CURRENT, Words.any("currents?|amps?|iac|irms|i[abcdq]?|\\w*strom|电流"));
    QUANTITIES.put(
        Quantity.VOLTAGE,
        Words.any("voltages?|volts?|[vu]ac|[vu]rms|[vue]ref|[vu][abcdq]?|\\w*spannung\\w*|电压"));
    QUANTITIES.put(Quantity.REACTIVE_POWER, Words.any("reactive|qac|q|var|\\w*blindleistung|无功功率"));
    QUANTITIES.put(Quantity.POWER, Words.any("power|pac|p|watts?|w|\\w*leistung|有功功率"));
  }

  private QuantityNames() {}

  private static Pattern phase(String abc, String rst, String uvw, int number) {
    return Words.any(
        "(?:phase|ph|phs) (?:%1$s|%2$s|%3$s|%4$d)|(?:%1$s|%2$s|%3$s) (?:phase|相)|%1$s(?=相)|(?:l|line) %4$d|[vuipq]%1$s|[vu]?%1$s ?n|(?<=\\w )(?:%1$s|%4$d)(?! phase| ph)"
            .formatted(abc, rst, uvw, number));
  }

  /** Whether the name is of one phase, or of one pair of phases. */
  static boolean isOnePhase(Register register) {
    return phaseOf(name(register)) >= 0 || name(register).has(Words.any("[vu]?(?:ab|bc|ca)"));
  }

  /** The name without a unit in brackets, in which "(A)" would pass for a phase. */
  static Words name(Register register) {
    return Words.of(
        register.name().replaceAll("[(\\[][\\d.,\\s]*(?:[kM]?(?:V|A|W|Hz|(?i:var))|%)[)\\]]", ""));
  }

  private static int phaseOf(Words name) {
    Words rest = name.without(WHOLE);
    for (int phase = 0; phase < PHASES.size(); phase++) {
      if (rest.has(PHASES.get(phase))) {
        return phase;
      }
    }
    return -1;
  }

  /** The points that this register could be. */
  static List<Candidate> candidates(Register register, boolean isGrid) {
    Words name = name(register);
    Optional<Quantity> quantity = quantity(register, name);
    if (quantity.isEmpty() || name.without(LINE_TO_NEUTRAL).has(OTHER_THING)) {
      return List.of();
    }
    Words rest = name;
    for (Pattern known :
        Stream.of(
                List.of(LINE_TO_LINE, LINE_TO_NEUTRAL, WHOLE),
                PHASES,
                List.of(INSTANTANEOUS, REFERENCE, OWN_SIDE, GRID_SIDE, D_AXIS, Q_AXIS),
                List.copyOf(QUANTITIES.values()),
                List.of(FILLER))
            .flatMap(List::stream)
            .toList()) {
      rest = rest.without(known);
    }
    int unknown = rest.count();
    if (unknown > (PrintedUnit.of(register).isPresent() ? MOST_UNKNOWN_WORDS : 0)) {
      return List.of();
    }
    int phase = phaseOf(name);
    boolean onePhase = isOnePhase(register);
    // One phase may stand for all three, and then the first is preferred.
    int laterPhase =
        phase > 0 || name.has(Words.any("[vu]?(?:bc|ca)|b c|c (?:and )?a|l 3 l 1|line 3 to line 1"))
            ? 1
            : 0;
    int score =
        (name.has(WHOLE) ? 2 : 0)
            + (name.has(OWN_SIDE) ? 2 : 0)
            + (name.has(LINE_TO_LINE) ? 2 : 0)
            - (onePhase ? 4 : 0)
            - 5 * unknown;
    return points(quantity.get(), name, phase, isGrid, register).stream()
        .map(
            point ->
                new Candidate(
                    point,
                    register,
                    score
                        - (point == Point.V_RMS
                                || point == Point.I_RMS
                                || point == Point.FREQUENCY
                                || point == Point.PHASE_ANGLE
                            ? laterPhase
                            : 0),
                    unknown == 0))
        .toList();
  }

  private static Optional<Quantity> quantity(Register register, Words name) {
    Optional<Quantity> byName =
        QUANTITIES.entrySet().stream()
            .filter(entry -> name.has(entry.getValue()))
            .map(Map.Entry::getKey)
            .findFirst();
    Optional<Quantity> byUnit = PrintedUnit.of(register).map(PrintedUnit::quantity);
    if (byUnit.isEmpty()) {
      // A unit that is known to be another, such as kWh, rules the row out. A garbled one does not.
      return PrintedUnit.printed(register)
              .matches("(?i)[\\d., ]*(?:\\w*h|k?va|m?s|min|°?[cf]|k?ohm|.*/\\D+|[va] ?dc)")
          ? Optional.empty()
          : byName;
    }
    boolean isMislabelled =
        byUnit.get() == Quantity.POWER && byName.equals(Optional.of(Quantity.REACTIVE_POWER));
    return byUnit.get() == Quantity.RELATIVE || isMislabelled
        ? byName
        : byUnit.filter(it -> !name.text().isEmpty());
  }

  private static List<Point> points(
      Quantity quantity, Words name, int phase, boolean isGrid, Register register) {
    if (name.has(REFERENCE)) {
      return switch (quantity) {
        case FREQUENCY -> List.of(Point.FREQUENCY_REF);
        case VOLTAGE -> phase < 0 ? List.of(Point.VOLTAGE_REF) : List.of();
        default -> List.of();
      };
    }
    // Meters call an RMS value instantaneous too, but a sample of a sine needs a sign.
    boolean isSample =
        !isGrid
            && phase >= 0
            && name.has(INSTANTANEOUS)
            && !name.has(Words.any("rms"))
            && register.type().filter(type -> !type.holds(-1)).isEmpty();
    return switch (quantity) {
      case VOLTAGE ->
          isSample
              ? voltageSample(name, phase)
              : alternating(
                  name,
                  phase,
                  List.of(Point.VD, Point.VQ, Point.V_RMS),
                  name.has(LINE_TO_LINE)
                      ? List.of()
                      : List.of(Point.VA_RMS, Point.VB_RMS, Point.VC_RMS));
      case CURRENT ->
          isSample
              ? List.of(List.of(Point.IA, Point.IB, Point.IC).get(phase))
              : name.has(Words.any("sum|total"))
                  ? List.of()
                  : alternating(
                      name,
                      phase,
                      List.of(Point.ID, Point.IQ, Point.I_RMS),
                      List.of(Point.IA_RMS, Point.IB_RMS, Point.IC_RMS));
      case POWER -> List.of(phase < 0 ? Point.P : List.of(Point.PA, Point.PB, Point.PC).get(phase));
      case REACTIVE_POWER -> phase < 0 ? List.of(Point.Q) : List.of();
      case FREQUENCY -> List.of(Point.FREQUENCY);
      case ANGLE -> List.of(Point.PHASE_ANGLE);
      case RELATIVE -> List.of();
    };
  }

  private static List<Point> voltageSample(Words name, int phase) {
    List<Point> points =
        name.has(GRID_SIDE)
            ? List.of(Point.GRID_VA, Point.GRID_VB, Point.GRID_VC)
            : List.of(Point.VA, Point.VB, Point.VC);
    return name.has(LINE_TO_LINE) ? List.of() : List.of(points.get(phase));
  }

  /** The d axis, the q axis or the RMS value; and, for a grid simulator, the phase's own point. */
  private static List<Point> alternating(
      Words name, int phase, List<Point> dqAndRms, List<Point> perPhase) {
    if (name.has(D_AXIS) || name.has(Q_AXIS)) {
      return List.of(dqAndRms.get(name.has(D_AXIS) ? 0 : 1));
    }
    return phase < 0 || perPhase.isEmpty()
        ? List.of(dqAndRms.get(2))
        : List.of(dqAndRms.get(2), perPhase.get(phase));
  }
}
