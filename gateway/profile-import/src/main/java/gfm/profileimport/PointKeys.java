package gfm.profileimport;

import gfm.cycle.device.Point;
import gfm.modbus.map.DataType;
import gfm.modbus.map.Table;
import gfm.modbus.map.TypeNames;
import gfm.profileimport.table.Column;
import gfm.profileimport.table.Register;
import gfm.profileimport.table.Words;
import gfm.support.Text;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Fills in a point's keys from its register: where it is, and what its numbers mean. */
final class PointKeys {
  private static final Pattern HALF =
      Words.any("(?:high|low|hi|lo|upper|lower) (?:word|16)|[lm]sw|(?:high|low|hi|lo|h|(?<!l )l)$");

  private final Conventions conventions;
  private final ImportOptions options;

  PointKeys(Conventions conventions, ImportOptions options) {
    this.conventions = conventions;
    this.options = options;
  }

  PointDraft draft(Point point, Register register) {
    Map<String, String> given = new TreeMap<>();
    options
        .keys()
        .forEach(
            (path, value) -> {
              if (path.startsWith(point.key() + ".")) {
                given.put(path.substring(point.key().length() + 1), value);
              }
            });
    var draft = new PointDraft(point, register, given);
    table(draft, register);
    draft.put("address", register.address().text());
    draft.dependOn("address", conventions.addressing());
    draft.dependOn("address", Conventions.radix(register));
    if (draft
        .value("table")
        .flatMap(key -> Text.constant(Table.class, key))
        .filter(Table::holdsBits)
        .isEmpty()) {
      type(draft, register);
      bit(draft, register);
    }
    if (point.kind() == Point.Kind.FLAG || point.kind() == Point.Kind.COUNT) {
      FlagValues.describe(draft, register, conventions.isSingleBit(register));
    } else {
      QuantityKeys.describe(draft, register, conventions);
    }
    return draft;
  }

  private void table(PointDraft draft, Register register) {
    Optional<Table> named = conventions.table(register);
    boolean isCoilOrBit = register.isBoolean() && register.address().bit() < 0;
    if (named.isPresent() && register.table().filter(other -> other != named.get()).isPresent()) {
      draft.assume(
          "table", Text.key(named.get()), "The Modicon number and the row name different tables.");
    } else if (named.isPresent()) {
      draft.put("table", Text.key(named.get()));
    } else if (isCoilOrBit) {
      draft.lack(
          "table",
          "The table does not say whether this bit is a coil, a discrete input or a register.");
    } else if (draft.point.isWritten() || register.access() == Register.Access.WRITABLE) {
      draft.put("table", "holding");
    } else {
      Decision<Table> usual =
          options
              .table()
              .map(Decision::sure)
              .orElse(
                  new Decision<>(
                      Table.HOLDING,
                      "Rows that name no table are taken as holding registers (function 3). Confirm that with --registers holding, or give --registers input."));
      draft.put("table", Text.key(usual.value()));
      draft.dependOn("table", usual);
    }
  }

  private void type(PointDraft draft, Register register) {
    String printed = register.cell(Column.TYPE);
    Optional<DataType> type =
        register.type().or(() -> options.type().filter(it -> printed.isEmpty()));
    boolean isHalf =
        register.cells(Column.NAME, Column.DESCRIPTION).stream()
            .anyMatch(name -> Words.of(name).has(HALF));
    if (isHalf && register.address().bit() < 0) {
      draft.lack("type", "This row seems to be half of a value of two registers.");
    } else if (type.isPresent()) {
      draft.put("type", Text.key(type.get()));
    } else if (conventions.isSingleBit(register) && register.address().bit() < 16) {
      draft.assume(
          "type",
          "uint16",
          "The table does not give the size of the register that holds this bit.");
    } else {
      draft.lack(
          "type",
          printed.isEmpty()
              ? "The row has no type. --type gives one to all such rows."
              : "The type '" + Text.printable(printed) + "' is not known.");
    }
    if (draft.value("type").flatMap(TypeNames::find).filter(it -> it.words() > 1).isPresent()) {
      draft.dependOn("word-order", conventions.wordOrder());
    }
  }

  private static void bit(PointDraft draft, Register register) {
    int bit = register.address().bit();
    if (bit >= 0 && draft.point.isWritten()) {
      draft.assume(
          "bit",
          bit,
          "The register's other bits will be written as zero, unless a point names them.");
    } else if (bit >= 0) {
      draft.put("bit", bit);
    }
  }
}
