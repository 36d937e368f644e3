package gfm.standfile.playback;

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
record CsvTable(List<String> header, List<Row> rows) {
  private static final int HEADER_SEARCH_LINES = 60;

  /** Cells by column. Those that the row lacks are empty. */
  record Row(long line, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /** The header is the first row that passes the test, with whichever separator gives one. */
  static CsvTable parse(String text, Predicate<List<String>> isHeader) throws IOException {
    String head = text.lines().limit(HEADER_SEARCH_LINES).collect(Collectors.joining("\n"));
    for (char separator : new char[] {'\t', ';', ',', '|'}) {
      Optional<Row> header =
          rows(head, separator).stream()
              .filter(row -> row.cells().size() > 1 && isHeader.test(row.cells()))
              .findFirst();
      if (header.isPresent()) {
        List<String> names = header.get().cells();
        return new CsvTable(
            names,
            rows(text, separator).stream()
                .filter(row -> row.line() > header.get().line() && !row.cells().equals(names))
                .toList());
      }
    }
    throw new IOException(
        "no row names a column for the time and one for the frequency or the voltage. Add such a header, or name the columns with time, frequency and voltage");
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
          .filter(
              row ->
                  row.cells().stream().anyMatch(cell -> !cell.isEmpty())
                      && !row.cell(0).startsWith("#"))
          .toList();
    } catch (CsvParseException e) {
      throw new IOException("it is not valid CSV (" + Text.reason(e) + ")", e);
    }
  }

  /**
   * Without spaces around it, quotes that a space kept from the parser, and the marks that keep a
   * cell as text.
   */
  private static String plain(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC)
        .strip()
        .replaceAll("^=?\"(.*)\"$|^'(.*)$", "$1$2")
        .replace('−', '-')
        .strip();
  }
}
