package gfm.commissioning.report;

/** Keeps users' text from becoming markup. */
final class Markup {
  private Markup() {}

  /** Safe in HTML, SVG and XML, as content or as a quoted attribute. */
  static String escape(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]", "?")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
