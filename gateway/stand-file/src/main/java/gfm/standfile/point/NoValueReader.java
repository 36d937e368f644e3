package gfm.standfile.point;

import gfm.cycle.device.Point;
import gfm.modbus.map.DataType;
import gfm.modbus.map.TypeNames;
import gfm.standfile.yaml.Numbers;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.support.Text;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a point's {@code no-value}: the raw number that means "not available". */
public final class NoValueReader {
  private static final Pattern HEXADECIMAL =
      Pattern.compile("(?i)0x(\\p{XDigit}{1,16})|(\\p{XDigit}{1,16})h");

  private NoValueReader() {}

  /** NaN if the point has none. */
  public static double read(Point point, Section section) {
    Value value = section.get("no-value");
    if (value.isPresent() && (point.isWritten() || point.kind() == Point.Kind.COUNT)) {
      value.fault("only a measurement or a status can be unavailable. Remove this.");
      return Double.NaN;
    }
    Optional<DataType> type =
        section.has("type") ? TypeNames.find(section.get("type").summary()) : Optional.empty();
    return value.parsed(text -> parse(text, type), Double.NaN);
  }

  private static double parse(String text, Optional<DataType> type) {
    if (text.matches("(?i)\\.?nan")) {
      return Double.NaN; // NaN always means "not available".
    }
    Matcher hex = HEXADECIMAL.matcher(text);
    if (hex.matches()) {
      BigInteger pattern = new BigInteger(hex.group(hex.group(1) != null ? 1 : 2), 16);
      if (type.isEmpty()) {
        throw new IllegalArgumentException(
            "without a type, a hexadecimal number has no known sign. Write it in decimal, such as -32768 or 65535.");
      }
      return fromPattern(pattern, type.get(), text);
    }
    double number = Numbers.decimal(text);
    if (type.isEmpty()) {
      return number;
    }
    if (type.get().holds(number) && (type.get().isFloat() || number == Math.rint(number))) {
      return type.get().nearest(number);
    }
    // Manuals also give the mark with the other sign convention, as 32768 for an int16.
    if (type.get().isFloat() || !text.matches("-?\\d+")) {
      throw doesNotFit(text, type.get());
    }
    return fromPattern(new BigInteger(text), type.get(), text);
  }

  private static double fromPattern(BigInteger pattern, DataType type, String text) {
    int bits = 16 * type.words();
    if (pattern.bitLength() + (pattern.signum() < 0 ? 1 : 0) > bits) {
      throw doesNotFit(text, type);
    }
    return type.number(pattern.longValue() & (-1L >>> (64 - bits)));
  }

  private static IllegalArgumentException doesNotFit(String text, DataType type) {
    return new IllegalArgumentException(
        "'"
            + Text.printable(text)
            + "' does not fit "
            + Text.key(type)
            + ". Give the raw number, before any scale.");
  }
}
