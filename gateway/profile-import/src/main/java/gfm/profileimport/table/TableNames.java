package gfm.profileimport.table;

import gfm.modbus.map.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names and function codes by which manuals mean Modbus's four tables. */
final class TableNames {
  private static final Pattern CODE =
      Pattern.compile("(?i)0x\\p{XDigit}{1,2}|\\p{XDigit}{1,2}h|\\d+(?:\\.0+)?");
  private static final Pattern CODE_IN_HEADING =
      Pattern.compile("(?i)\\b(?:function(?: codes?)?|fc) ?:? ?((?:0x)?\\d{1,2})\\b");
  private static final Map<Table, Pattern> NAMES =
      Map.of(
          Table.INPUT, Words.any("input ?reg\\w*|eingangsregister|输入寄存器|^input$"),
          Table.HOLDING, Words.any("holding\\w*|halteregister|保持寄存器"),
          Table.COIL, Words.any("coils?"),
          Table.DISCRETE, Words.any("discrete(?: inputs?)?"));

  private TableNames() {}

  /** From a column of tables or function codes. Where 3 and 4 both read a value, it is holding. */
  static Optional<Table> inCell(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "i", "ir", "3x" -> Optional.of(Table.INPUT);
      case "h", "hr", "4x" -> Optional.of(Table.HOLDING);
      case "c", "0x" -> Optional.of(Table.COIL);
      case "di", "1x" -> Optional.of(Table.DISCRETE);
      default ->
          inHeading(cell)
              .or(
                  () ->
                      CODE.matcher(cell)
                          .results()
                          .map(MatchResult::group)
                          .flatMap(code -> ofFunction(code).stream())
                          .min(Comparator.comparing(table -> table != Table.HOLDING)));
    };
  }

  /** From free text, if it names exactly one table. */
  static Optional<Table> inHeading(String text) {
    List<Table> tables = mentioned(text);
    return tables.size() == 1 ? Optional.of(tables.get(0)) : Optional.empty();
  }

  static boolean isMentioned(String text) {
    return !mentioned(text).isEmpty();
  }

  private static List<Table> mentioned(String text) {
    Words words = Words.of(text);
    return Stream.concat(
            NAMES.entrySet().stream()
                .filter(name -> words.has(name.getValue()))
                .map(Map.Entry::getKey),
            CODE_IN_HEADING
                .matcher(text)
                .results()
                .flatMap(match -> ofFunction(match.group(1)).stream()))
        .distinct()
        .toList();
  }

  private static Optional<Table> ofFunction(String code) {
    // 10 and 17 are 16 and 23 in hexadecimal.
    return switch (code.toLowerCase(Locale.ROOT).replaceAll("^(?:0x)?0*|h$|\\.0+$", "")) {
      case "1", "5", "15", "f" -> Optional.of(Table.COIL);
      case "2" -> Optional.of(Table.DISCRETE);
      case "3", "6", "16", "10", "23", "17" -> Optional.of(Table.HOLDING);
      case "4" -> Optional.of(Table.INPUT);
      default -> Optional.empty();
    };
  }
}
