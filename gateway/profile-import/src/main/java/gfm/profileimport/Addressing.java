package gfm.profileimport;

import gfm.modbus.map.ManualAddress;
import gfm.modbus.map.Table;
import gfm.profileimport.table.Register;
import java.util.List;
import java.util.Optional;

/** How the numbers of a table relate to the addresses on the wire. */
public enum Addressing {
  /** They are sent as they are. */
  WIRE,
  /** The first register is 1. */
  FROM_1,
  /** 30001 is input register 0, and 40001 is holding register 0. */
  MODICON;

  static Decision<Addressing> of(List<Register> registers) {
    if (registers.stream().allMatch(it -> it.address().asModicon().isPresent())) {
      return ofFiveDigits(registers);
    }
    if (aliasesDifferBy(registers, 1)) {
      return Decision.sure(FROM_1);
    }
    if (aliasesDifferBy(registers, -1)
        || registers.stream().anyMatch(it -> it.address().number() == 0)) {
      return Decision.sure(WIRE);
    }
    return new Decision<>(
        WIRE,
        "The addresses are taken as those on the wire. Confirm that with --addressing wire, or give --addressing from-1 or modicon.");
  }

  /** Some vendors send 30775 as it is, so five digits alone do not prove a Modicon number. */
  private static Decision<Addressing> ofFiveDigits(List<Register> registers) {
    boolean aliasesAgree =
        registers.stream()
            .allMatch(
                it ->
                    it.alias()
                        .filter(alias -> alias.number() == modicon(it).wireAddress())
                        .isPresent());
    if (aliasesAgree || registers.stream().anyMatch(it -> it.address().number() > 0x10000)) {
      return Decision.sure(MODICON);
    }
    if (aliasesDifferBy(registers, 1)) {
      return Decision.sure(FROM_1);
    }
    Optional<Register> against =
        registers.stream().filter(it -> contradicts(it, modicon(it).table())).findFirst();
    if (against.isPresent() || aliasesDifferBy(registers, 0)) {
      return new Decision<>(
          WIRE,
          "The addresses look like Modicon numbers, but "
              + against.orElse(registers.get(0)).describe()
              + " cannot be one. They are taken as those on the wire. Confirm that with --addressing wire, or give --addressing from-1 or modicon.");
    }
    Register first = registers.get(0);
    return new Decision<>(
        MODICON,
        "The addresses are taken as Modicon numbers, so "
            + first.address().text()
            + " is "
            + modicon(first)
            + ". Some vendors send such numbers as they are. Confirm with --addressing modicon, or give --addressing wire or from-1.");
  }

  private static boolean contradicts(Register register, Table implied) {
    return register.table().filter(table -> table != implied).isPresent()
        || (register.access() == Register.Access.WRITABLE && !implied.isWritable());
  }

  private static ManualAddress modicon(Register register) {
    return register.address().asModicon().orElseThrow();
  }

  private static boolean aliasesDifferBy(List<Register> registers, int difference) {
    return registers.stream()
        .allMatch(
            it ->
                it.alias()
                    .filter(alias -> it.address().number() - alias.number() == difference)
                    .isPresent());
  }
}
