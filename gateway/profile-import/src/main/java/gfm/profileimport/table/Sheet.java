package gfm.profileimport.table;

import gfm.standfile.table.CsvTable;
import gfm.standfile.yaml.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The rows of one sheet that are not empty. A CSV file is one sheet without a name. */
public record Sheet(String name, boolean hidden, List<CsvTable.Row> rows) {
  private static final int LARGEST_TEXT_BYTES = 8 << 20;

  /**
   * Reads a workbook or a CSV file. The content tells which, whatever the file's name is.
   *
   * @param isHeader finds a CSV file's separator
   * @throws IOException with a message that says what is wrong with the file
   */
  public static List<Sheet> read(
      Path file, Predicate<List<String>> isHeader, Consumer<String> cautions) throws IOException {
    String signature = signature(file);
    return switch (signature) {
      case "504b0304" -> XlsxFile.read(file);
      case "d0cf11e0" ->
          throw new IOException(
              "this is an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV");
      case "25504446" ->
          throw new IOException(
              "this is a PDF file. Copy its table into a spreadsheet, and save that as .xlsx or CSV");
      default ->
          List.of(
              new Sheet(
                  "",
                  false,
                  CsvTable.allRows(TextFile.read(file, LARGEST_TEXT_BYTES, cautions), isHeader)));
    };
  }

  private static String signature(Path file) throws IOException {
    // A pipe can be read only once, and TextFile explains a file that cannot be read.
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return HexFormat.of().formatHex(in.readNBytes(4));
    }
  }
}
