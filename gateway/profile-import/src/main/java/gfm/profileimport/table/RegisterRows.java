package gfm.profileimport.table;

import gfm.standfile.table.CsvTable;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the registers among a sheet's titles, headers, headings and footnotes. */
public final class RegisterRows {
  private static final Pattern BIT_NAME =
      Pattern.compile("(?i)^(?:bit ?|b)(\\d{1,2})\\b[\\s:=-]*(.*)", Pattern.DOTALL);
  private static final Pattern BIT_CELL = Pattern.compile("(?i)(?:bit ?|b)?(\\d{1,2})(?:[.,]0+)?");
  private static final Pattern COMMENT = Pattern.compile("(?s)(?:#\\s*[^\\d\\s]|//).*");

  private final Sheet sheet;
  private final Optional<Integer> radix;
  private final Consumer<String> skipped;
  private final List<Register> registers = new ArrayList<>();
  private List<String> heading;

  private RegisterRows(Sheet sheet, Optional<Integer> radix, Consumer<String> skipped) {
    this.sheet = sheet;
    this.radix = radix;
    this.skipped = skipped;
    heading = List.of(sheet.name());
  }

  /**
   * A sheet may hold several tables, each with its own header. Rows that cannot be used are
   * reported.
   */
  public static List<Register> read(
      Sheet sheet, Map<Column, String> columns, Optional<Integer> radix, Consumer<String> skipped) {
    var reader = new RegisterRows(sheet, radix, skipped);
    Optional<Header> header = Optional.empty();
    List<CsvTable.Row> body = new ArrayList<>();
    for (CsvTable.Row row : sheet.rows()) {
      Optional<Header> next =
          header
              .filter(it -> body.isEmpty())
              .flatMap(it -> it.continuedBy(row, columns))
              .or(() -> Header.in(row.cells(), columns));
      // A column that is chosen by its letter would make a header of any row without an address.
      boolean isTitles =
          header.isEmpty()
              || row.cells().stream().filter(cell -> Column.of(cell) != Column.UNUSED).count() > 1;
      if (next.isPresent() && isTitles) {
        header.ifPresent(it -> reader.table(it, body));
        body.clear();
        header = next;
      } else if (header.isPresent()) {
        body.add(row);
      } else {
        reader.noteHeading(row);
      }
    }
    header.ifPresent(it -> reader.table(it, body));
    return reader.registers;
  }

  private void noteHeading(CsvTable.Row row) {
    String text = String.join(" ", row.cells()).strip();
    if (TableNames.isMentioned(text)) {
      heading = List.of(text, sheet.name());
    }
  }

  /** One column of addresses, and how it is written. */
  private record AddressColumn(int index, PrintedAddress.Notation notation) {
    Optional<PrintedAddress> in(CsvTable.Row row) {
      return PrintedAddress.parse(row.cell(index), notation);
    }
  }

  /**
   * The columns that hold addresses. One of Modicon numbers is first, because it also gives the
   * table.
   */
  private List<AddressColumn> addressColumns(Header header, List<CsvTable.Row> body) {
    List<AddressColumn> columns =
        Stream.concat(
                header.indexes(Column.ADDRESS).stream(), header.indexes(Column.OFFSET).stream())
            .map(
                index ->
                    new AddressColumn(
                        index,
                        PrintedAddress.Notation.of(
                            header.titles().get(index),
                            body.stream().map(row -> row.cell(index)).toList(),
                            radix)))
            .filter(column -> body.stream().anyMatch(row -> column.in(row).isPresent()))
            .toList();
    return columns.stream()
        .sorted(
            Comparator.comparing(
                column ->
                    header.roles().get(column.index()) == Column.OFFSET
                        || !body.stream()
                            .flatMap(row -> column.in(row).stream())
                            .allMatch(at -> at.asModicon().isPresent())))
        .toList();
  }

  private void table(Header header, List<CsvTable.Row> body) {
    List<AddressColumn> columns = addressColumns(header, body);
    Optional<Register> above = Optional.empty();
    for (CsvTable.Row row : columns.isEmpty() ? List.<CsvTable.Row>of() : body) {
      if (COMMENT.matcher(row.cell(0)).matches()) {
        continue;
      }
      String name =
          header.cells(row, Column.NAME, Column.DESCRIPTION).stream().findFirst().orElse("");
      int bit = bit(header, row, name);
      Optional<PrintedAddress> address = columns.get(0).in(row);
      boolean hasNoAddress = Header.isBlank(row.cell(columns.get(0).index()));
      if (row.cells().stream().skip(header.titles().size()).anyMatch(cell -> !cell.isEmpty())
          && address.isPresent()
          && sheet.name().isEmpty()) {
        skipped.accept(
            place(row) + " has more cells than the header, so its columns may be shifted");
      } else if (address.isPresent()) {
        Optional<PrintedAddress> alias =
            columns.stream().skip(1).findFirst().flatMap(column -> column.in(row));
        PrintedAddress at = bit < 0 ? address.get() : address.get().withBit(bit);
        Optional<Register> whole =
            above.filter(it -> at.bit() >= 0 && it.address().number() == at.number());
        var register = new Register(sheet.name(), heading, header, row, at, alias, name, whole);
        add(register);
        above = whole.or(() -> Optional.of(register));
      } else if (hasNoAddress && bit >= 0 && above.isPresent()) {
        add(
            new Register(
                sheet.name(),
                heading,
                header,
                row,
                above.get().address().withBit(bit),
                above.get().alias(),
                name,
                above));
      } else if (header.cells(row, Column.TYPE, Column.UNIT).isEmpty()
          || row.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count() < 3) {
        noteHeading(row);
      } else {
        skipped.accept(
            place(row)
                + (hasNoAddress
                    ? " has no address"
                    : " has '"
                        + Text.printable(row.cell(columns.get(0).index()))
                        + "', which is not an address"));
      }
    }
  }

  private String place(CsvTable.Row row) {
    return Text.printable(Register.place(sheet.name(), row));
  }

  private static int bit(Header header, CsvTable.Row row, String name) {
    Matcher cell = BIT_CELL.matcher(String.join(" ", header.cells(row, Column.BIT)));
    Matcher named = BIT_NAME.matcher(name);
    return cell.matches()
        ? Integer.parseInt(cell.group(1))
        : named.matches() ? Integer.parseInt(named.group(1)) : -1;
  }

  private void add(Register register) {
    registers.add(register);
    if (register.address().bit() < 0) {
      ValueList.bits(register.notes())
          .forEach(
              (bit, name) ->
                  registers.add(
                      new Register(
                          register.sheet(),
                          heading,
                          register.header(),
                          register.row(),
                          register.address().withBit(bit),
                          register.alias(),
                          name,
                          Optional.of(register))));
    }
  }
}
