package gfm.scpi;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Parses SCPI replies. */
final class Replies {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,20}\\.?\\d{0,20}|\\.\\d{1,20})([eE][-+]?\\d{1,3})?");

  /** SCPI uses 9.9E37 for infinity and 9.91E37 for NaN. */
  private static final double NO_VALUE = 9.9e37;

  private Replies() {}

  /** A number, or ON and OFF as 1 and 0; empty for anything else. */
  static OptionalDouble number(String reply) {
    String text = reply.strip();
    if (text.equalsIgnoreCase("ON") || text.equalsIgnoreCase("OFF")) {
      return OptionalDouble.of(text.length() == 2 ? 1 : 0);
    }
    if (!NUMBER.matcher(text).matches()) {
      return OptionalDouble.empty();
    }
    double value = Double.parseDouble(text);
    return OptionalDouble.of(Math.abs(value) < NO_VALUE ? value : Double.NaN);
  }

  static boolean isNoError(String reply, List<String> otherForms) {
    String text = reply.strip();
    return text.isEmpty()
        || text.matches("(?s)\\+?0+(\\s*,.*|\\s.*)?")
        || otherForms.stream().anyMatch(text.replace("\"", "")::equalsIgnoreCase);
  }
}
