package gfm.profileimport.table;

import gfm.modbus.map.ManualAddress;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An address as the table prints it. Of a range, it is the first.
 *
 * @param text in a spelling that a profile accepts
 * @param bit the bit after a point, as in 40101.3, or -1
 */
public record PrintedAddress(
    String text, int number, boolean isHex, boolean isRadixGuessed, int bit) {
  private static final Pattern RANGE =
      Pattern.compile(
          "(?i)\\s*(?:[-–—~/+&]|\\.\\.+|…|\\bto\\b|[,;] |\\n)\\s*[\\p{XDigit}xh]+$|\\s*\\([\\p{XDigit}xh]+\\)$");
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}[,.' ’]\\d{3}(?:[.,]00?)?");
  private static final Pattern WITH_BIT =
      Pattern.compile("(?i)(.+?)(?:[.,]b?|\\s+bit\\s*)(\\d{1,2})");
  private static final Pattern TABLE_PREFIX = Pattern.compile("(?i)([134])[x:] ?(\\d{1,5})");
  private static final Pattern BARE_HEX = Pattern.compile("\\p{XDigit}{1,4}");
  private static final Pattern ONLY_HEX = Pattern.compile("(?=.*[a-fA-F])\\d\\p{XDigit}{1,3}");

  /** How a whole column is written. One cell cannot tell 0010 from 16, or 13.0 from a bit. */
  public record Notation(boolean bareHex, boolean isRadixGuessed, boolean hasBits) {
    static Notation of(String title, List<String> cells, Optional<Integer> radix) {
      Words words = Words.of(title);
      boolean saysHex = words.has(Words.any("hex|hexadecimal|h"));
      boolean saysDecimal = words.has(Words.any("dec|decimal"));
      Optional<Integer> known = saysHex == saysDecimal ? radix : Optional.of(saysHex ? 16 : 10);
      boolean hasLetters = cells.stream().anyMatch(cell -> ONLY_HEX.matcher(cell).matches());
      return new Notation(
          known.map(it -> it == 16).orElse(hasLetters),
          known.isEmpty()
              && (hasLetters || cells.stream().anyMatch(cell -> cell.matches("0\\d{3}"))),
          cells.stream()
              .map(WITH_BIT::matcher)
              .anyMatch(
                  match ->
                      match.matches()
                          && Integer.parseInt(match.group(2)) > 0
                          && ManualAddress.number(match.group(1)).isPresent()));
    }
  }

  static boolean isAddress(String cell) {
    return parse(cell, new Notation(false, false, false)).isPresent()
        || ONLY_HEX.matcher(cell).matches();
  }

  public static Optional<PrintedAddress> parse(String cell, Notation notation) {
    if (cell.length() > 40) {
      return Optional.empty();
    }
    String text = RANGE.matcher(cell).replaceFirst("");
    if (GROUPED.matcher(text).matches()) {
      text = text.replaceFirst("[.,]00?$", "").replaceAll("\\D", "");
    }
    int bit = -1;
    Matcher withBit = WITH_BIT.matcher(text);
    if (withBit.matches()) {
      text = withBit.group(1);
      bit = Integer.parseInt(withBit.group(2));
      bit = bit > 0 || notation.hasBits() ? bit : -1;
    }
    Matcher prefixed = TABLE_PREFIX.matcher(text);
    if (prefixed.matches()) {
      int number =
          Integer.parseInt(prefixed.group(1)) * 100_000 + Integer.parseInt(prefixed.group(2));
      return Optional.of(new PrintedAddress(String.valueOf(number), number, false, false, bit));
    }
    text = notation.bareHex() && BARE_HEX.matcher(text).matches() ? "0x" + text : text;
    int number = ManualAddress.number(text).orElse(-1);
    boolean isHex = ManualAddress.hexadecimal(text).isPresent();
    return number < 0
        ? Optional.empty()
        : Optional.of(
            new PrintedAddress(
                isHex ? "0x%04X".formatted(number) : text.replaceAll("^\\+|\\.0*$", ""),
                number,
                isHex,
                notation.isRadixGuessed(),
                bit));
  }

  public Optional<ManualAddress> asModicon() {
    return isHex ? Optional.empty() : ManualAddress.modicon(text);
  }

  /** Whether a user who types this means that address. 0010 must not find the row of 0x000A. */
  public boolean means(PrintedAddress printed) {
    return number == printed.number && bit == printed.bit && (isHex || !printed.isHex);
  }

  PrintedAddress withBit(int other) {
    return new PrintedAddress(text, number, isHex, isRadixGuessed, other);
  }

  @Override
  public String toString() {
    return bit < 0 ? text : text + "." + bit;
  }
}
