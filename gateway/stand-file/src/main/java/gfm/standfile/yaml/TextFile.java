package gfm.standfile.yaml;

import gfm.support.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;

/** Reads text in any encoding that an editor is likely to have saved it in. */
public final class TextFile {
  public static final int LARGEST_BYTES = 256 * 1024;

  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");

  /** What an editor saves in place of a letter that it could not decode. */
  private static final char LOST_LETTER = '\uFFFD';

  private TextFile() {}

  /** The text, with Unix line ends. An exception's message says what is wrong with the file. */
  public static String read(Path file) throws IOException {
    return read(file, caution -> {});
  }

  /** The same, with a caution if the encoding had to be guessed. */
  public static String read(Path file, Consumer<String> cautions) throws IOException {
    return read(file, LARGEST_BYTES, cautions);
  }

  /** The same, for a file that may be larger than a stand file. */
  public static String read(Path file, int largestBytes, Consumer<String> cautions)
      throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("this is a directory; name a file in it");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(largestBytes + 1);
    } catch (NoSuchFileException e) {
      throw new IOException("there is no such file; check the path");
    } catch (AccessDeniedException e) {
      throw new IOException("this user may not read it; check its permissions");
    }
    if (bytes.length > largestBytes) {
      throw new IOException("it is larger than the limit of " + largestBytes / 1024 + " KiB");
    }
    return decode(bytes, cautions)
        .replace("\uFEFF", "")
        .replace("\r\n", "\n")
        .replace('\r', '\n')
        // The DOS end-of-file mark, and the spaces that come with text pasted from a manual.
        .replaceAll("\\x1A\\s*\\z", "")
        .replaceAll("[\\u00A0\\u2009\\u202F]", " ");
  }

  private static String decode(byte[] bytes, Consumer<String> cautions) {
    // With or without a byte-order mark, the first character's zero bytes show the encoding.
    String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (head.matches("(fffe|..00)0000")) {
      return new String(bytes, UTF_32LE);
    }
    if (head.matches("0000(feff|00..)")) {
      return new String(bytes, UTF_32BE);
    }
    if (head.matches("(fffe|..00).*")) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    if (head.matches("(feff|00..).*")) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    try {
      String text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      if (text.indexOf(LOST_LETTER) >= 0) {
        cautions.accept(
            "an editor has lost letters from it, first on "
                + lineAt(text, text.indexOf(LOST_LETTER))
                + ". Type them again.");
      }
      return text;
    } catch (CharacterCodingException e) {
      String text = new String(bytes, Charset.forName("windows-1252"));
      int first = (int) text.chars().takeWhile(letter -> letter < 0x80).count();
      cautions.accept(
          "it is not Unicode, so it was read as Windows-1252. If "
              + lineAt(text, first)
              + " looks wrong, save the file as UTF-8.");
      return text;
    }
  }

  /** The number and the text of the line that holds this character. */
  private static String lineAt(String text, int index) {
    long number = text.substring(0, index + 1).lines().count();
    String line = text.lines().skip(number - 1).findFirst().orElse("");
    return "line " + number + " ('" + Text.printable(line.strip()) + "')";
  }
}
