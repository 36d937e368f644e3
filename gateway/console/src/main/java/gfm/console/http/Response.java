package gfm.console.http;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * An HTTP response. Its body is streamed at the client's pace, and closed afterwards.
 *
 * @param upgrade if present, the connection is upgraded to a WebSocket, which is passed to this
 *     consumer
 */
public record Response(
    int status,
    Map<String, String> headers,
    InputStream body,
    long lengthBytes,
    Optional<Consumer<WebSocket>> upgrade) {
  public static Response of(int status, String contentType, byte[] body) {
    return new Response(
        status,
        Map.of("Content-Type", contentType),
        new ByteArrayInputStream(body),
        body.length,
        Optional.empty());
  }

  public static Response text(int status, String text) {
    return of(status, "text/plain; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes a body. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Returns a response whose body is spooled to a temporary file, so that a slow client of a large
   * download uses no memory.
   */
  public static Response spooled(String contentType, Content content) throws IOException {
    Path file = Files.createTempFile("gfm-answer", "");
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      content.writeTo(out);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(file);
      throw e;
    }
    long length = Files.size(file);
    return new Response(
        200,
        Map.of("Content-Type", contentType),
        Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE),
        length,
        Optional.empty());
  }

  public static Response webSocket(Consumer<WebSocket> opened) {
    return new Response(101, Map.of(), InputStream.nullInputStream(), 0, Optional.of(opened));
  }

  public Response with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Response(status, more, body, lengthBytes, upgrade);
  }
}
