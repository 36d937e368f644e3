package gfm.profileimport.table;

import gfm.standfile.table.CsvTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The titles of a table's columns, and the role of each. */
public record Header(List<String> titles, List<Column> roles) {
  /**
   * The header in these cells, if they name an address and a name. The user's choices come first.
   */
  public static Optional<Header> in(List<String> cells, Map<Column, String> chosen) {
    if (cells.stream().anyMatch(PrintedAddress::isAddress)) {
      return Optional.empty();
    }
    List<Column> roles =
        new ArrayList<>(
            cells.stream()
                .map(Column::of)
                .map(role -> chosen.containsKey(role) ? Column.UNUSED : role)
                .toList());
    for (Map.Entry<Column, String> choice : chosen.entrySet()) {
      int index = indexOf(choice.getValue(), cells);
      if (index < 0) {
        return Optional.empty();
      }
      roles.set(index, choice.getKey());
    }
    promote(roles, Column.OFFSET, Column.ADDRESS);
    promote(roles, Column.SUBJECT, Column.NAME);
    boolean named = roles.contains(Column.NAME) || roles.contains(Column.DESCRIPTION);
    return named && roles.contains(Column.ADDRESS)
        ? Optional.of(new Header(cells, roles))
        : Optional.empty();
  }

  private static void promote(List<Column> roles, Column weak, Column wanted) {
    if (!roles.contains(wanted) && roles.contains(weak)) {
      roles.set(roles.indexOf(weak), wanted);
    }
  }

  /** The column with this title, or else with this letter. */
  private static int indexOf(String wanted, List<String> cells) {
    int letter = wanted.matches("[A-Z]") ? wanted.charAt(0) - 'A' : -1;
    return IntStream.range(0, cells.size())
        .filter(i -> Words.of(cells.get(i)).equals(Words.of(wanted)))
        .findFirst()
        .orElse(letter >= 0 && letter < cells.size() && !cells.get(letter).isEmpty() ? letter : -1);
  }

  /** The header that a second row of titles completes, if this row is one. */
  Optional<Header> continuedBy(CsvTable.Row row, Map<Column, String> chosen) {
    long known = row.cells().stream().filter(cell -> Column.of(cell) != Column.UNUSED).count();
    if (known < 2 || row.cells().stream().anyMatch(PrintedAddress::isAddress)) {
      return Optional.empty();
    }
    return in(
        IntStream.range(0, Math.max(titles.size(), row.cells().size()))
            .mapToObj(
                i ->
                    Column.of(row.cell(i)) != Column.UNUSED || i >= titles.size()
                        ? row.cell(i)
                        : (titles.get(i) + " " + row.cell(i)).strip())
            .toList(),
        chosen);
  }

  public List<Integer> indexes(Column role) {
    return IntStream.range(0, roles.size()).filter(i -> roles.get(i) == role).boxed().toList();
  }

  /** The row's cells in these roles, without the empty ones and those that only say "none". */
  List<String> cells(CsvTable.Row row, Column... wanted) {
    return Stream.of(wanted)
        .flatMap(role -> indexes(role).stream())
        .map(row::cell)
        .filter(cell -> !isBlank(cell))
        .toList();
  }

  static boolean isBlank(String cell) {
    return cell.length() < 5 && cell.matches("(?i)[-–—/]*|n/?a|none|null");
  }
}
