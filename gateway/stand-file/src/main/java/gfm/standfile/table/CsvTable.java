package gfm.standfile.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import gfm.support.Text;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A table of text below a header row, from a file as spreadsheets and loggers write it. */
public record CsvTable(List<String> header, List<Row> rows) {
  private static final int HEADER_SEARCH_LINES = 200;

  /** Cells by column. Those that the row lacks are empty. */
  public record Row(long line, List<String> cells) {
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /** The header is the first row that passes the test. Rows that start with # are left out. */
  public static Optional<CsvTable> parse(String text, Predicate<List<String>> isHeader)
      throws IOException {
    List<Row> rows =
        allRows(text, cells -> !isComment(cells) && isHeader.test(cells)).stream()
            .filter(row -> !isComment(row.cells()))
            .toList();
    return rows.stream()
        .filter(row -> row.cells().size() > 1 && isHeader.test(row.cells()))
        .findFirst()
        .map(
            header ->
                new CsvTable(
                    header.cells(),
                    rows.stream()
                        .filter(
                            row ->
                                row.line() > header.line() && !row.cells().equals(header.cells()))
                        .toList()));
  }

  /**
   * Every row that is not empty, split by the separator that gives a header. None if no separator
   * does.
   */
  public static List<Row> allRows(String text, Predicate<List<String>> isHeader)
      throws IOException {
    String head = text.lines().limit(HEADER_SEARCH_LINES).collect(Collectors.joining("\n"));
    for (char separator : new char[] {'\t', ';', ',', '|'}) {
      if (rows(head, separator).stream()
          .anyMatch(row -> row.cells().size() > 1 && isHeader.test(row.cells()))) {
        return rows(text, separator);
      }
    }
    return List.of();
  }

  private static boolean isComment(List<String> cells) {
    return cells.get(0).startsWith("#");
  }

  private static List<Row> rows(String text, char separator) throws IOException {
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .ignoreDifferentFieldCount(true)
            .ofCsvRecord(text)) {
      return reader.stream()
          .map(
              row ->
                  new Row(
                      row.getStartingLineNumber(),
                      row.getFields().stream().map(CsvTable::plain).toList()))
          .filter(row -> row.cells().stream().anyMatch(cell -> !cell.isEmpty()))
          .toList();
    } catch (CsvParseException e) {
      throw new IOException("it is not valid CSV (" + Text.reason(e) + ")", e);
    }
  }

  /**
   * Without spaces around it, quotes that a space kept from the parser, and the marks that keep a
   * cell as text.
   */
  public static String plain(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC)
        .strip()
        .replaceAll("^=?\"(.*)\"$|^'(.*)$", "$1$2")
        .replace('−', '-')
        .strip();
  }
}
