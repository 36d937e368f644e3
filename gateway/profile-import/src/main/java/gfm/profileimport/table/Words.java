package gfm.profileimport.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A name or a title as lower-case words, however it was joined: GridVoltage_L1 is "grid voltage l
 * 1".
 */
public record Words(String text) {
  private static final Pattern WORD_START =
      Pattern.compile(
          "(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu}{2})(?=\\p{Lu}\\p{Ll}{2})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");
  private static final Pattern ACCENT = Pattern.compile("\\p{M}");
  private static final Pattern GAP = Pattern.compile("[^\\p{L}\\d]+");
  private static final int LONGEST = 300;

  public static Words of(String name) {
    String plain =
        ACCENT
            .matcher(
                Normalizer.normalize(
                    name.substring(0, Math.min(name.length(), LONGEST)), Normalizer.Form.NFD))
            .replaceAll("");
    return new Words(
        GAP.matcher(WORD_START.matcher(plain).replaceAll(" "))
            .replaceAll(" ")
            .strip()
            .toLowerCase(Locale.ROOT));
  }

  /** A pattern that finds any of these alternatives as whole words. */
  public static Pattern any(String alternatives) {
    return Pattern.compile("(?<![a-z\\d])(?:" + alternatives + ")(?![a-z\\d])");
  }

  public boolean has(Pattern words) {
    return words.matcher(text).find();
  }

  public Words without(Pattern words) {
    return new Words(GAP.matcher(words.matcher(text).replaceAll(" ")).replaceAll(" ").strip());
  }

  public int count() {
    return text.isEmpty() ? 0 : 1 + (int) text.chars().filter(c -> c == ' ').count();
  }
}
