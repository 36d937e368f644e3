package gfm.commissioning.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/**
 * Fills the Mustache templates beside this class. Every value is escaped, unless the template puts
 * it in three braces, which only a {@link Chart}'s SVG may be. A name that the view lacks is an
 * error.
 */
final class Templates {
  private static final Mustache.Compiler COMPILER =
      Mustache.compiler()
          .withEscaper(Markup::escape)
          .withLoader(Templates::source)
          .strictSections(true)
          .emptyStringIsFalse(true)
          .zeroIsFalse(true);

  private Templates() {}

  static String fill(String name, Object view) {
    return COMPILER.compile(source(name)).execute(view);
  }

  private static Reader source(String name) {
    try (InputStream in =
        Objects.requireNonNull(Templates.class.getResourceAsStream(name + ".mustache"), name)) {
      return new StringReader(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
