package gfm.profileimport.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Lists in a table's notes, such as "0 = off, 1 = on" and "Bit 0: running". */
public final class ValueList {
  private static final Pattern BIT =
      Pattern.compile("(?i)\\bbit ?(\\d{1,2})\\s*[:=–-]?\\s*(?=\\p{L})");
  private static final Pattern VALUE =
      Pattern.compile(
          "(?i)(?<![\\w.])(?<!bit )(0x\\p{XDigit}{1,8}|\\d\\p{XDigit}{0,7}h|-?\\d{1,10})\"?(?:\\s*[:=]|\\s+[–-]\\s)\\s*\"?(?=\\p{L})");

  private ValueList() {}

  /** The name of each bit. */
  public static Map<Integer, String> bits(String notes) {
    Map<Integer, String> bits = new TreeMap<>();
    entries(BIT, notes).forEach((bit, name) -> bits.put(Integer.parseInt(bit), name));
    return bits;
  }

  /** The name of each value. A list of bits has none, because its values belong to single bits. */
  public static Map<Long, String> values(String notes) {
    Map<Long, String> values = new TreeMap<>();
    if (bits(notes).isEmpty()) {
      entries(VALUE, notes).forEach((value, name) -> values.put(number(value), name));
    }
    return values;
  }

  /** The values whose name has one of these words. */
  public static List<Long> named(Map<Long, String> values, Pattern words) {
    return values.entrySet().stream()
        .filter(entry -> Words.of(entry.getValue()).has(words))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static long number(String text) {
    String digits = text.replaceAll("(?i)^0x|h$", "");
    return Long.parseLong(digits, digits.equals(text) ? 10 : 16);
  }

  private static Map<String, String> entries(Pattern key, String notes) {
    List<MatchResult> keys = key.matcher(notes).results().toList();
    Map<String, String> entries = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      String name =
          notes.substring(
              keys.get(i).end(), i + 1 < keys.size() ? keys.get(i + 1).start() : notes.length());
      entries.putIfAbsent(keys.get(i).group(1), name.replaceFirst("(?s)[;,|\\n\"].*", "").strip());
    }
    return entries;
  }
}
