package gfm.console.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.console.Assets;
import gfm.support.CloseStack;
import gfm.support.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The server's limits and sessions, with requests written by hand. */
@Timeout(120)
class HttpServerTest {
  private static final String UPGRADE =
      "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n";
  private static final long LARGE_BYTES = 1L << 30;

  private final BlockingQueue<WebSocket> streams = new LinkedBlockingQueue<>();
  private final CountDownLatch released = new CountDownLatch(1);
  private final CountDownLatch bodyClosed = new CountDownLatch(1);
  private final AtomicLong bytesRead = new AtomicLong();
  private final CloseStack opened = new CloseStack();
  private HttpServer server;

  @BeforeEach
  void listen() throws IOException {
    server =
        opened.add(
            new HttpServer(
                "127.0.0.1", 0, Optional.empty(), new OriginCheck(List.of()), this::addPaths));
  }

  private void addPaths(Endpoints endpoints) {
    endpoints
        .withSessions("/s", "gfm-0")
        .on(
            "/s/in",
            request -> {
              request.session().orElseThrow().start(request.body());
              return Response.text(200, "");
            })
        .on(
            "/s/out",
            request -> {
              request.session().orElseThrow().end();
              return Response.text(200, "");
            })
        .on(
            "/s/who",
            request ->
                request
                    .session()
                    .orElseThrow()
                    .user()
                    .map(user -> Response.text(200, user))
                    .orElseGet(() -> Response.text(401, "")))
        .on(
            "/echo",
            request -> Response.text(200, request.body() + request.query().getOrDefault("a", "")))
        .on(
            "/bug",
            request -> {
              throw new IllegalStateException("a bug");
            })
        .on("/slow", request -> slow())
        .on(
            "/large",
            request -> new Response(200, Map.of(), new Zeros(), LARGE_BYTES, Optional.empty()))
        .on("/stream", request -> Response.webSocket(streams::add))
        .on("/*", Assets::serve);
  }

  @AfterEach
  void close() {
    released.countDown();
    opened.close();
  }

  @Test
  void aBodyArrivesAsItWasSentWhateverItsType() throws IOException {
    String body = "{\"comment\": \"50% & " + "=x&".repeat(20_000) + "\"}";
    for (String type : List.of("application/x-www-form-urlencoded", "multipart/form-data", ";")) {
      assertThat(ask("POST /echo?a=%2B+b", "Content-Type: " + type + "\r\n", body))
          .startsWith("HTTP/1.1 200")
          .endsWith(body + "+ b");
    }
    Socket socket =
        send("POST /echo HTTP/1.1\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n");
    assertThat(answer(socket)).startsWith("HTTP/1.1 100");
    write(socket, "ok");
    assertThat(answer(socket)).endsWith("ok");
  }

  @Test
  void badRequestsGetTheirStatusAndTheProtectiveHeaders() throws IOException {
    Map.of(
            "GET /echo?a=%zz",
            400,
            "GET /%zz",
            400,
            "GET /" + "a".repeat(5000),
            400,
            "GET /bug",
            500,
            "OPTIONS *",
            404,
            "POST /index.html",
            404,
            "GET /%2e%2e/Api.class",
            404,
            "GET /../Api.class",
            404,
            "GET /none.js",
            404)
        .forEach(
            (line, status) ->
                assertThat(ask(line, "", ""))
                    .as(line)
                    .contains(" " + status + " ", "nosniff", "default-src 'none'"));
    assertThat(ask("POST /echo", "", "x".repeat(256 * 1024))).startsWith("HTTP/1.1 200");
    assertThat(ask("POST /echo", "", "x".repeat(256 * 1024 + 1))).startsWith("HTTP/1.1 413");
    assertThat(
            answer(
                send(
                    "POST /echo HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n50000\r\n"
                        + "x".repeat(0x50000)
                        + "\r\n0\r\n\r\n")))
        .startsWith("HTTP/1.1 413");
  }

  @Test
  void everyFileOfTheWebFolderIsServedWithItsType() throws IOException {
    Path folder = Path.of("src/main/resources/gfm/console/web");
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(ask("GET /" + folder.relativize(file), "", ""))
            .startsWith("HTTP/1.1 200")
            .doesNotContain("Type: application/octet-stream")
            .endsWith(Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    assertThat(ask("GET /uplot.js", "", ""))
        .contains("Content-Type: text/javascript; charset=utf-8");
  }

  @Test
  void pipelinedRequestsAreAnsweredInOrderUpToALimit() throws IOException {
    Socket socket = send("");
    for (int round = 0; round < 3; round++) {
      write(
          socket,
          IntStream.range(0, 15)
              .mapToObj(i -> "POST /echo?a=" + i + " HTTP/1.1\r\nContent-Length: 1\r\n\r\n#")
              .collect(Collectors.joining()));
      for (int i = 0; i < 15; i++) {
        assertThat(answer(socket)).endsWith("#" + i);
      }
    }
    assertThat(answer(send("GET /slow HTTP/1.1\r\n\r\n".repeat(17)))).isEmpty();
  }

  @Test
  void slowRequestsDelayNoOtherAndConnectionsAreLimited() throws IOException {
    List<Socket> slow = new ArrayList<>();
    for (int i = 1; i < HttpServer.MAX_CONNECTIONS; i++) {
      slow.add(send("GET /slow HTTP/1.1\r\n\r\n"));
    }
    Socket last = send("GET /echo?a=stop HTTP/1.1\r\n\r\n");
    assertThat(answer(last)).endsWith("stop");
    assertThat(answer(send(""))).isEmpty();
    released.countDown();
    assertThat(answer(slow.get(0))).endsWith("late");
    last.close();
    while (!answer(send("GET /echo?a=again HTTP/1.1\r\n\r\n")).endsWith("again")) {
      Threads.sleepUntil(System.nanoTime() + 10_000_000);
    }
  }

  @Test
  void aDownloadGoesAtTheClientsPaceAndIsClosedWhenTheClientLeaves() throws Exception {
    Socket socket = send("GET /large HTTP/1.1\r\n\r\n");
    socket.getInputStream().skipNBytes(20 << 20);
    Threads.sleepUntil(System.nanoTime() + 300_000_000);
    socket.close();
    bodyClosed.await();
    assertThat(bytesRead.get()).isLessThan(80 << 20);
  }

  @Test
  void aStreamSaysWhenItsClientFallsBehindAndEndsIfTheClientSends() throws Exception {
    Socket stalled = send("GET /stream HTTP/1.1\r\n" + UPGRADE + "\r\n");
    assertThat(answer(stalled)).startsWith("HTTP/1.1 101");
    WebSocket stream = streams.take();
    stream.send(new byte[2000]);
    // One final binary frame, with a length of two bytes.
    assertThat(stalled.getInputStream().readNBytes(4)).containsExactly(0x82, 126, 0x07, 0xd0);
    for (int sent = 0; stream.isKeepingUp(); sent++) {
      assertThat(sent).isLessThan(500);
      stream.send(new byte[1 << 18]);
      Threads.sleepUntil(System.nanoTime() + 5_000_000);
    }

    Socket talker = send("GET /stream HTTP/1.1\r\n" + UPGRADE + "\r\n");
    answer(talker);
    WebSocket closing = streams.take();
    write(talker, "\u0089\u0080mask");
    assertThat(talker.getInputStream().readNBytes(2)).containsExactly(0x8a, 0);
    write(talker, "\u0081\u0081maskx");
    assertThat(talker.getInputStream().readAllBytes()).startsWith(0x88);
    assertThat(closing.isOpen()).isFalse();
    assertThat(closing.isKeepingUp()).isFalse();
    closing.send("to nobody");
  }

  @Test
  void onlyALoginMakesASessionAndAUsersOldestOneMakesRoom() {
    assertThat(ask("GET /s/who", "", ""))
        .contains(" 401 ")
        .doesNotContainIgnoringCase("set-cookie");
    String chosen = "Cookie: gfm-0=" + "a".repeat(48) + "\r\n";
    assertThat(logIn("ada", chosen)).isNotEqualTo(chosen);
    assertThat(ask("GET /s/who", chosen, "")).contains(" 401 ");

    String other = logIn("grace", "");
    String first = logIn("ada", other);
    assertThat(ask("GET /s/who", first, "")).endsWith("ada");
    Threads.sleepUntil(System.nanoTime() + 5_000_000);
    List<String> later = Stream.generate(() -> logIn("ada", "")).limit(20).toList();
    assertThat(ask("GET /s/who", first, "")).contains(" 401 ");
    later.forEach(cookie -> assertThat(ask("GET /s/who", cookie, "")).endsWith("ada"));
    assertThat(ask("GET /s/who", other, "")).endsWith("grace");
    assertThat(ask("POST /s/out", other, "")).contains("Max-Age=0", "Path=/s");
    assertThat(ask("GET /s/who", other, "")).contains(" 401 ");
  }

  @Test
  void aTakenPortAndABadKeyAreExplained(@TempDir Path folder) throws IOException {
    var origins = new OriginCheck(List.of());
    assertThatThrownBy(
            () ->
                new HttpServer(
                    "127.0.0.1", server.port(), Optional.empty(), origins, this::addPaths))
        .hasMessageContaining("cannot listen on 127.0.0.1:" + server.port());
    Path file = Files.writeString(folder.resolve("key.pem"), "no key");
    assertThatThrownBy(
            () ->
                new HttpServer(
                    "127.0.0.1",
                    0,
                    Optional.of(new HttpServer.Tls(file, file)),
                    origins,
                    this::addPaths))
        .hasMessageContainingAll(file.toString(), "must be PEM");
  }

  private String logIn(String user, String headers) {
    return "Cookie: "
        + Pattern.compile("gfm-0=\\w+")
            .matcher(ask("POST /s/in", headers, user))
            .results()
            .findFirst()
            .orElseThrow()
            .group()
        + "\r\n";
  }

  private Response slow() {
    try {
      released.await();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    return Response.text(200, "late");
  }

  private String ask(String line, String headers, String body) {
    try (Socket socket =
        send(
            line
                + " HTTP/1.1\r\nHost: localhost\r\n"
                + headers
                + "Content-Length: "
                + body.length()
                + "\r\n\r\n"
                + body)) {
      return answer(socket);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Socket send(String text) throws IOException {
    Socket socket = opened.add(new Socket(InetAddress.getLoopbackAddress(), server.port()));
    socket.setSoTimeout(30_000);
    write(socket, text);
    return socket;
  }

  private static void write(Socket socket, String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  /** The next response, or nothing if the server has closed the connection. */
  private static String answer(Socket socket) throws IOException {
    StringBuilder head = new StringBuilder();
    try {
      while (head.indexOf("\r\n\r\n") < 0) {
        int next = socket.getInputStream().read();
        if (next < 0) {
          return "";
        }
        head.append((char) next);
      }
    } catch (SocketException reset) {
      return "";
    }
    Matcher length = Pattern.compile("content-length: (\\d+)").matcher(head);
    return head
        + new String(
            socket
                .getInputStream()
                .readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0),
            StandardCharsets.ISO_8859_1);
  }

  private final class Zeros extends InputStream {
    @Override
    public int read() {
      throw new UnsupportedOperationException();
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      return bytesRead.addAndGet(length) > LARGE_BYTES ? -1 : length;
    }

    @Override
    public void close() {
      bodyClosed.countDown();
    }
  }
}
