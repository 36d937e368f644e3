package gfm.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Formats numbers and user input for messages, the same in every locale. */
public final class Text {
  private static final int MAX_QUOTED = 200;

  private Text() {}

  /** Up to six significant digits, without trailing zeros. */
  public static String number(double value) {
    return number(value, 6);
  }

  /** Up to this many significant digits, without trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
  }

  /**
   * Truncates untrusted text and replaces its control characters, so that it cannot forge a log
   * line or send escape sequences to a terminal.
   */
  public static String printable(String text) {
    // Persian, Indic scripts and emoji need the two joiners, so those stay unless they follow
    // ASCII.
    String line =
        text.replaceAll(
            "[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}&&[^\\u200C\\u200D]]|(?<!\\P{ASCII})[\\u200C\\u200D]",
            "?");
    return line.length() > MAX_QUOTED ? line.substring(0, MAX_QUOTED) + "..." : line;
  }

  /** Returns an enum constant's spelling in files and commands: lower case, with hyphens. */
  public static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Finds the constant with this {@link #key}, ignoring case. */
  public static <E extends Enum<E>> Optional<E> constant(Class<E> type, String key) {
    return EnumSet.allOf(type).stream().filter(each -> key(each).equalsIgnoreCase(key)).findFirst();
  }

  /** The host part of a URL by which this machine reaches a server bound to this address. */
  public static String localHost(String bind) {
    String host = bind.equals("0.0.0.0") || bind.equals("::") ? "127.0.0.1" : bind;
    return host.contains(":") ? "[" + host + "]" : host;
  }

  /** The innermost cause's message, which is usually the one that says what happened. */
  public static String reason(Throwable error) {
    Throwable root = error;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
  }
}
