package gfm.profileimport;

import gfm.modbus.map.ManualAddress;
import gfm.modbus.map.Table;
import gfm.modbus.map.WordOrder;
import gfm.profileimport.table.Column;
import gfm.profileimport.table.Header;
import gfm.profileimport.table.PrintedUnit;
import gfm.profileimport.table.Register;
import gfm.profileimport.table.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What holds for a whole table: how it counts addresses, scales values and orders words. */
final class Conventions {
  private final ImportOptions options;
  private final List<Register> registers;
  private final Decision<Addressing> addressing;
  private final Map<Header, Decision<ScaleRule>> rules = new HashMap<>();

  Conventions(List<Register> registers, ImportOptions options) {
    this.options = options;
    this.registers = registers;
    addressing = options.addressing().map(Decision::sure).orElseGet(() -> Addressing.of(registers));
  }

  Decision<Addressing> addressing() {
    return addressing;
  }

  static Decision<Integer> radix(Register register) {
    boolean isHex = register.address().isHex();
    return new Decision<>(
        isHex ? 16 : 10,
        !register.address().isRadixGuessed()
            ? ""
            : isHex
                ? "The addresses are taken as hexadecimal, because some have letters. Confirm that with --radix 16, or give --radix 10."
                : "The addresses are taken as decimal, although they start with zeros. Confirm that with --radix 10, or give --radix 16.");
  }

  Decision<WordOrder> wordOrder() {
    return options
        .wordOrder()
        .map(Decision::sure)
        .orElse(
            new Decision<>(
                WordOrder.ABCD,
                "The high word is taken to come first. Confirm that with --word-order ABCD, or give CDAB, BADC or DCBA."));
  }

  Decision<ScaleRule> scaleRule(Register register) {
    return options
        .scale()
        .map(Decision::sure)
        .orElseGet(
            () ->
                rules.computeIfAbsent(
                    register.header(),
                    header ->
                        ScaleRule.of(
                            header.titles().get(header.indexes(Column.SCALE).get(0)),
                            registers.stream().filter(it -> it.header().equals(header)).toList())));
  }

  /** Beside floats, or units such as 0.1 V, a number of decimals is only for display. */
  boolean hasDecimalsForDisplay(Register register, boolean isFloat) {
    Header header = register.header();
    return options.scale().isEmpty()
        && header.indexes(Column.SCALE).stream()
            .allMatch(index -> Words.of(header.titles().get(index)).has(ScaleRule.DECIMALS_TITLE))
        && (isFloat
            || registers.stream()
                .filter(it -> it.header().equals(header))
                .flatMap(it -> PrintedUnit.of(it).stream())
                .anyMatch(unit -> unit.step().doubleValue() != 1));
  }

  /** The table that the row names, or that its Modicon number implies. */
  Optional<Table> table(Register register) {
    return register
        .address()
        .asModicon()
        .filter(at -> addressing.value() == Addressing.MODICON)
        .map(ManualAddress::table)
        .or(register::table);
  }

  boolean isReadOnly(Register register) {
    return register.access() == Register.Access.READ_ONLY
        || table(register).filter(table -> !table.isWritable()).isPresent();
  }

  boolean isSingleBit(Register register) {
    return register.address().bit() >= 0
        || register.isBoolean()
        || table(register).filter(Table::holdsBits).isPresent();
  }

  /** The register with this name, in the same sheet, as SunSpec's tables name a scale factor. */
  Optional<Register> named(String name, Register near) {
    return registers.stream()
        .filter(it -> it.sheet().equals(near.sheet()) && it.cells(Column.NAME).contains(name))
        .min(Comparator.comparingLong(it -> Math.abs(it.row().line() - near.row().line())));
  }
}
