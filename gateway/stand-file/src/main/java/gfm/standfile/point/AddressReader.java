package gfm.standfile.point;

import gfm.cycle.device.Point;
import gfm.modbus.map.Location;
import gfm.modbus.map.ManualAddress;
import gfm.modbus.map.Table;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.support.Text;
import java.util.Optional;

/** Turns the addresses of a Modbus profile, as the manual counts them, into wire addresses. */
public final class AddressReader {
  private enum Addressing {
    WIRE,
    MODICON
  }

  private final int base;
  private final boolean modicon;

  public AddressReader(Section top) {
    base = (int) top.get("address-base").integer(0, 0, 1);
    modicon = top.get("addressing").choice(Addressing.WIRE) == Addressing.MODICON;
  }

  /** The point's table. A Modicon number implies it. */
  public Table table(Point point, Section section) {
    if (section.has("model")) {
      return Table.HOLDING;
    }
    Optional<ManualAddress> implied = ManualAddress.modicon(section.get("address").summary());
    if (implied.isPresent() && modicon) {
      return section.get("table").choice(implied.get().table());
    }
    if (implied.isPresent() && !section.has("table")) {
      section.get("table").fault("this is missing. Add it. " + suggestion(implied.get()));
      return implied.get().table();
    }
    return section.required("table", point.isWritten() ? "holding" : "input").choice(Table.HOLDING);
  }

  /**
   * The wire address under this key, or the offset within a SunSpec model; NONE if it is absent.
   */
  public int address(Section section, Value value, Table table, int words) {
    return value.parsed(text -> parse(text, section.has("model"), table, words), Location.NONE);
  }

  /** Where the point would be under {@code addressing: modicon}, if its address suits that. */
  public Optional<Location> ifModicon(Section section, Location at) {
    return ManualAddress.modicon(section.get("address").summary())
        .filter(
            meant ->
                !modicon
                    && at.model() == Location.NONE
                    && meant.table().holdsBits() == at.table().holdsBits())
        .map(meant -> at.shifted(meant.wireAddress() - at.address()).in(meant.table()))
        .filter(moved -> moved.end() <= 0x10000 && moved.scaleFactor() >= Location.NONE);
  }

  private int parse(String text, boolean inModel, Table table, int words) {
    String shown = "'" + Text.printable(text) + "'";
    Optional<ManualAddress> asModicon = inModel ? Optional.empty() : ManualAddress.modicon(text);
    String hint = modicon ? "" : asModicon.map(at -> " " + suggestion(at)).orElse("");
    boolean countsAsModicon = modicon && !inModel && ManualAddress.hexadecimal(text).isEmpty();
    int first = inModel ? 0 : countsAsModicon ? 1 : base;
    int address;
    if (countsAsModicon && asModicon.isPresent()) {
      require(
          asModicon.get().table() == table,
          shown
              + " is "
              + asModicon.get()
              + ", but the point is in "
              + Text.key(table)
              + ". Correct one of them.");
      address = asModicon.get().wireAddress();
    } else {
      int number = ManualAddress.number(text).orElse(-1);
      require(number >= 0, shown + " must be a whole number, such as 102, 0x66 or 0066h." + hint);
      // A coil's number starts with zeros, which people leave out.
      require(
          !countsAsModicon || (table == Table.COIL && number < 10_000),
          shown
              + " is not a Modicon number, such as 30001, 40101 or 400101. Correct it, or remove `addressing`.");
      address = number - first;
    }
    require(
        address >= 0 && address + words <= 0x10000,
        shown
            + " is out of range: the address must be at least "
            + first
            + " and at most "
            + (0x10000 - words + first)
            + "."
            + hint);
    return address;
  }

  private static String suggestion(ManualAddress at) {
    return "If the address is the Modicon number of "
        + at
        + ", add `addressing: modicon` at the top of the profile.";
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}
