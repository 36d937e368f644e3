package gfm.scpi;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses SCPI replies. */
final class Replies {
  private static final Pattern NUMBER_AND_UNIT =
      Pattern.compile(
          "([-+]?(?:\\d{1,20}\\.?\\d{0,20}|\\.\\d{1,20})(?:[eE][-+]?\\d{1,3})?)\\s*([A-Za-z%][A-Za-z ]{0,9})?");

  /** SCPI uses 9.9E37 for infinity and 9.91E37 for NaN. */
  private static final double NO_VALUE = 9.9e37;

  private Replies() {}

  /**
   * A number in the point's unit, or ON and OFF as 1 and 0.
   *
   * @throws IllegalArgumentException for anything else, with a clause that says why
   */
  static double number(String reply, ReplyUnit unit) {
    String text = reply.strip();
    if (text.equalsIgnoreCase("ON") || text.equalsIgnoreCase("OFF")) {
      return text.length() == 2 ? 1 : 0;
    }
    Matcher parts = NUMBER_AND_UNIT.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException("which is not one number");
    }
    BigDecimal number = new BigDecimal(parts.group(1));
    String suffix = parts.group(2);
    double value = suffix == null ? number.doubleValue() : unit.convert(number, suffix);
    return Math.abs(number.doubleValue()) < NO_VALUE ? value : Double.NaN;
  }

  static boolean isNoError(String reply, List<String> otherForms) {
    String text = reply.strip();
    return text.isEmpty()
        || text.matches("(?s)\\+?0+(\\s*,.*|\\s.*)?")
        || otherForms.stream().anyMatch(text.replace("\"", "")::equalsIgnoreCase);
  }
}
