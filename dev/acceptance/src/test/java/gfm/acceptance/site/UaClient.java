package gfm.acceptance.site;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One node-opcua session. All of them share one Node process, which takes seconds to start. */
public final class UaClient implements AutoCloseable {
  private static final AtomicInteger IDS = new AtomicInteger();
  private static final Path PKI =
      Path.of("target", "client-pki-" + Integer.getInteger("gfm.fork", 0)).toAbsolutePath();
  private static Child node;

  private final int client = IDS.incrementAndGet();
  private boolean closed;

  /** Logs in with signing and encryption, unless the options say otherwise. */
  public UaClient(Site site, String user, Object... options) throws IOException {
    ask(
        "connect",
        Stream.concat(
                Stream.of("url", site.opcUaUrl(), "user", user, "password", Site.PASSWORD),
                Stream.of(options))
            .toArray());
  }

  public static JsonNode endpoints(String url) throws IOException {
    return send(0, "endpoints", "url", url);
  }

  public JsonNode ask(String action, Object... arguments) throws IOException {
    return send(client, action, arguments);
  }

  public static JsonNode send(int client, String action, Object... arguments) throws IOException {
    synchronized (UaClient.class) {
      node = node != null ? node : Peers.node("opcua-client.js");
    }
    int id = IDS.incrementAndGet();
    Map<String, Object> request = Json.object(arguments);
    request.putAll(Map.of("id", id, "do", action, "client", client));
    request.putIfAbsent("pki", PKI.toString());
    JsonNode answer = Json.read(node.send(Json.write(request)).take("ANSWER " + id + " "));
    if (answer.has("error")) {
      throw new IOException(answer.path("error").asText());
    }
    return answer.path("result");
  }

  /** The status, value and source time. */
  public JsonNode read(String path) throws IOException {
    return ask("read", "paths", List.of(path)).path(0);
  }

  public JsonNode value(String path) throws IOException {
    JsonNode read = read(path);
    assertThat(read.path("status").asText()).as(path).isEqualTo("Good");
    return read.path("value");
  }

  public String write(String path, String type, Object value) throws IOException {
    return ask("write", "path", path, "type", type, "value", value).asText();
  }

  public String write(String path, Object value) throws IOException {
    return write(path, typeOf(value), value);
  }

  public JsonNode invoke(String method, Object... inputs) throws IOException {
    return ask(
        "call",
        "object",
        method.substring(0, method.lastIndexOf('.')),
        "method",
        method,
        "inputs",
        Stream.of(inputs).map(input -> Map.of("type", typeOf(input), "value", input)).toList());
  }

  public String call(String method, Object... inputs) throws IOException {
    return invoke(method, inputs).path("status").asText();
  }

  /** Collects what the subscriptions deliver until one item satisfies the condition. */
  public List<JsonNode> receiveUntil(Predicate<JsonNode> condition) {
    List<JsonNode> received = new ArrayList<>();
    Await.until(
        () ->
            "a notification after "
                + received.subList(Math.max(0, received.size() - 10), received.size()),
        () -> {
          ask("drain").forEach(received::add);
          return received.stream().anyMatch(condition);
        });
    return received;
  }

  private static String typeOf(Object value) {
    return value instanceof List<?> list ? typeOf(list.get(0)) : value.getClass().getSimpleName();
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      ask("close");
    }
  }
}
