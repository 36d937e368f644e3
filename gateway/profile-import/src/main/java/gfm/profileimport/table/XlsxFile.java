package gfm.profileimport.table;

import gfm.standfile.table.CsvTable;
import gfm.support.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the cells of an xlsx workbook as text. No formula is run. */
final class XlsxFile {
  private static final long LARGEST_UNPACKED_BYTES = 64L << 20;
  private static final int MOST_COLUMNS = 200;

  /** A spreadsheet shows 15 digits. Further ones are the noise of binary fractions. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private XlsxFile() {}

  static List<Sheet> read(Path file) throws IOException {
    checkArchive(file);
    try (var workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true))) {
      List<Sheet> sheets = new ArrayList<>();
      for (var sheet : workbook.getSheets().toList()) {
        try (Stream<Row> rows = sheet.openStream()) {
          sheets.add(
              new Sheet(
                  sheet.getName(),
                  sheet.getVisibility() != SheetVisibility.VISIBLE,
                  rows(rows.iterator())));
        }
      }
      return sheets;
    } catch (IOException | RuntimeException e) {
      // The library reports damaged content with many kinds of unchecked exception.
      throw damaged(e);
    }
  }

  private static void checkArchive(Path file) throws IOException {
    List<? extends ZipEntry> entries;
    try (var zip = new ZipFile(file.toFile())) {
      entries = zip.stream().toList();
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(e);
    }
    if (entries.stream().noneMatch(entry -> entry.getName().matches("(?i).*workbook\\d*\\.xml"))) {
      throw new IOException("this is not an xlsx workbook. Save the table as .xlsx or CSV");
    }
    if (entries.stream()
            .filter(entry -> entry.getName().endsWith(".xml"))
            .mapToDouble(ZipEntry::getSize)
            .sum()
        > LARGEST_UNPACKED_BYTES) {
      throw new IOException(
          "its sheets are larger than the limit of "
              + (LARGEST_UNPACKED_BYTES >> 20)
              + " MiB. Copy the table into a new workbook");
    }
  }

  private static IOException damaged(Exception cause) {
    return new IOException(
        "the workbook cannot be read ("
            + Text.printable(Text.reason(cause))
            + "). Save it again, as .xlsx or CSV",
        cause);
  }

  private static List<CsvTable.Row> rows(Iterator<Row> source) {
    List<CsvTable.Row> rows = new ArrayList<>();
    while (source.hasNext()) {
      Row row = source.next();
      List<String> cells = row.stream().limit(MOST_COLUMNS).map(XlsxFile::text).toList();
      if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
        rows.add(new CsvTable.Row(row.getRowNum(), cells));
      }
    }
    return rows;
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      BigDecimal shown = number.round(SHOWN_DIGITS).stripTrailingZeros();
      return Math.abs(shown.scale()) > 30 ? shown.toString() : shown.toPlainString();
    }
    // An error, or a formula that was saved without its result, must not pass for an empty cell.
    if (cell.getType() == CellType.ERROR) {
      return "#ERROR";
    }
    boolean lacksResult = cell.getFormula() != null && cell.getValue() == null;
    return CsvTable.plain(lacksResult ? "=" + cell.getFormula() : cell.getText());
  }
}
