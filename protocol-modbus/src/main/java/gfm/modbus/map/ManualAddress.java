package gfm.modbus.map;

import gfm.support.Text;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads addresses as manuals print them. A Modicon number gives both a table and a wire address.
 */
public record ManualAddress(Table table, int wireAddress) {
  private static final Pattern HEXADECIMAL =
      Pattern.compile("(?i)(?:0x|16#|&h|\\$)(\\p{XDigit}{1,6})|(\\p{XDigit}{1,6}) ?h");
  // A spreadsheet may add ".0" to a whole number.
  private static final Pattern DECIMAL = Pattern.compile("\\+?(\\d{1,9})(?:\\.0*)?");
  private static final Pattern MODICON =
      Pattern.compile("(?i)(?:([0134])(\\d{4,5})|([134])[x:] ?(\\d{1,5}))(?:\\.0*)?");

  /** The number in {@code 0x66}, {@code 0066h}, {@code 16#66}, {@code &H66} or {@code $66}. */
  public static OptionalInt hexadecimal(String text) {
    Matcher match = HEXADECIMAL.matcher(text.strip());
    return match.matches()
        ? OptionalInt.of(Integer.parseInt(match.group(match.group(1) != null ? 1 : 2), 16))
        : OptionalInt.empty();
  }

  /** A decimal or hexadecimal number. Leading zeros do not make it octal. */
  public static OptionalInt number(String text) {
    Matcher match = DECIMAL.matcher(text.strip());
    return match.matches() ? OptionalInt.of(Integer.parseInt(match.group(1))) : hexadecimal(text);
  }

  /**
   * A Modicon number, such as {@code 30001}, {@code 40101}, {@code 400101} or {@code 4x0101}. Its
   * first digit is the table, and the others count from 1.
   */
  public static Optional<ManualAddress> modicon(String text) {
    Matcher match = MODICON.matcher(text.strip());
    if (!match.matches()) {
      return Optional.empty();
    }
    int group = match.group(1) != null ? 1 : 3;
    int number = Integer.parseInt(match.group(group + 1));
    Table table =
        switch (match.group(group)) {
          case "0" -> Table.COIL;
          case "1" -> Table.DISCRETE;
          case "3" -> Table.INPUT;
          default -> Table.HOLDING;
        };
    return number >= 1 && number <= 0x10000
        ? Optional.of(new ManualAddress(table, number - 1))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return Text.key(table) + " " + wireAddress;
  }
}
