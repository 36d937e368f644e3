package gfm.profileimport;

import gfm.cycle.device.Point;
import gfm.profileimport.table.PrintedAddress;
import gfm.profileimport.table.Register;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the row that the user has named for a point. */
final class RowChoice {
  private RowChoice() {}

  /** The choice is an address as the table prints it, a place such as row:12, or a name. */
  static Register find(
      Point point, String choice, List<Register> registers, Conventions conventions)
      throws ConfigException {
    Optional<PrintedAddress> address =
        PrintedAddress.parse(choice, new PrintedAddress.Notation(false, false, true));
    List<Register> found =
        registers.stream()
            .filter(
                it ->
                    address
                        .map(at -> at.means(it.address()))
                        .orElseGet(
                            () ->
                                it.name().equalsIgnoreCase(choice)
                                    || (it.place().equalsIgnoreCase(choice)
                                        && !it.isFromListOfBits())))
            .toList();
    String option = "--point " + point.key() + "=" + Text.printable(choice) + ": ";
    if (found.isEmpty()) {
      throw new ConfigException(
          option
              + "no row has this address or name. Give the address as the report prints it, or a place such as "
              + Text.printable(registers.get(0).place())
              + ".");
    }
    List<Register> usable =
        found.stream().filter(it -> !point.isWritten() || !conventions.isReadOnly(it)).toList();
    if (usable.isEmpty()) {
      throw new ConfigException(
          option
              + "the gateway writes this point, but "
              + found.get(0).describe()
              + " is read-only.");
    }
    if (usable.size() > 1) {
      throw new ConfigException(
          option
              + "this could be "
              + usable.stream().limit(5).map(Register::describe).collect(Collectors.joining(" or "))
              + ". Give the place in brackets instead.");
    }
    return usable.get(0);
  }
}
