package gfm.profileimport.table;

import gfm.modbus.map.DataType;
import gfm.modbus.map.Table;
import gfm.modbus.map.TypeNames;
import gfm.standfile.table.CsvTable;
import gfm.support.Text;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One value of the table: a row, or one bit that a row describes.
 *
 * @param heading the titles above the row, and the sheet's name; the nearest is first
 * @param alias the address in a second column
 * @param whole the row of which this is a bit
 */
public record Register(
    String sheet,
    List<String> heading,
    Header header,
    CsvTable.Row row,
    PrintedAddress address,
    Optional<PrintedAddress> alias,
    String name,
    Optional<Register> whole) {
  private static final Pattern WRITABLE =
      Words.any("r ?w|w|wo|wr|write|writable|writeable|readwrite|schreiben|读写|可写");
  private static final Pattern READ_ONLY = Words.any("r|ro|read|readonly|lesen|只读");
  private static final Pattern YES = Words.any("yes|y|true|x|1|ja");
  private static final Pattern NO = Words.any("no|n|false|0|nein");
  private static final Pattern ASKS_WRITABLE = Words.any("writable|writeable");

  /** Whether the table says that a register can be written. */
  public enum Access {
    UNKNOWN,
    READ_ONLY,
    WRITABLE
  }

  /** Where to find it in the file. */
  public String place() {
    return place(sheet, row);
  }

  static String place(String sheet, CsvTable.Row row) {
    return sheet.isEmpty() ? "row:" + row.line() : sheet + "!" + row.line();
  }

  public String describe() {
    return Text.printable(address + " \"" + name.replaceAll("\\s+", " ") + "\" (" + place() + ")");
  }

  public List<String> cells(Column... roles) {
    return header.cells(row, roles);
  }

  public String cell(Column role) {
    return cells(role).stream().findFirst().orElse("");
  }

  public Optional<DataType> type() {
    return whole
        .flatMap(Register::type)
        .or(
            () ->
                cells(Column.TYPE, Column.TABLE).stream()
                    .flatMap(cell -> TypeNames.find(cell.replaceFirst("\\.$", "")).stream())
                    .findFirst());
  }

  public boolean isBoolean() {
    return cells(Column.TYPE).stream().anyMatch(TypeNames::isBit);
  }

  /** The table that the row, or a heading above it, names. */
  public Optional<Table> table() {
    return cells(Column.TABLE).stream()
        .flatMap(cell -> TableNames.inCell(cell).stream())
        .findFirst()
        .or(() -> whole.flatMap(Register::table))
        .or(
            () ->
                cells(Column.TYPE).stream()
                    .flatMap(cell -> TableNames.inHeading(cell).stream())
                    .findFirst())
        .or(
            () ->
                heading.stream()
                    .filter(TableNames::isMentioned)
                    .findFirst()
                    .flatMap(TableNames::inHeading));
  }

  public Access access() {
    for (int index : header.indexes(Column.ACCESS)) {
      Words cell = Words.of(row.cell(index));
      boolean isYesOrNo = Words.of(header.titles().get(index)).has(ASKS_WRITABLE);
      if (cell.has(WRITABLE) || (isYesOrNo && cell.has(YES))) {
        return Access.WRITABLE;
      }
      if (cell.has(READ_ONLY) || (isYesOrNo && cell.has(NO))) {
        return Access.READ_ONLY;
      }
    }
    return whole.map(Register::access).orElse(Access.UNKNOWN);
  }

  public boolean isFromListOfBits() {
    return whole.isPresent() && whole.get().row.equals(row);
  }

  /** The text that may list its values or its bits. A bit from such a list has none of its own. */
  public String notes() {
    return isFromListOfBits()
        ? ""
        : String.join("\n", cells(Column.NOTES, Column.DESCRIPTION, Column.UNIT, Column.NAME));
  }
}
