package gfm.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.Api;
import gfm.console.Json;
import gfm.gateway.HttpTls;
import gfm.standfile.HttpSettings;
import gfm.standfile.Stand;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Base64;
import java.util.Optional;
import java.util.StringJoiner;
import javax.net.ssl.HttpsURLConnection;
import org.jspecify.annotations.Nullable;

/** Talks to the running daemon's JSON API. */
public final class DaemonClient {
  private static final int CONNECT_MILLIS = 3000;
  private static final int ANSWER_MILLIS = 60_000;

  private final String url;
  private final Optional<HttpSettings.Tls> tls;
  private final String authorization;

  private DaemonClient(Stand stand, String authorization) {
    url = stand.http().url();
    tls = stand.http().tls();
    this.authorization = authorization;
  }

  public static DaemonClient as(Stand stand, String user, String password) {
    return new DaemonClient(
        stand,
        "Basic "
            + Base64.getEncoder()
                .encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Logs in as an observer with the token file in the data directory. This grants nothing new:
   * anyone who can read that file can also read the recordings.
   */
  public static DaemonClient asLocalObserver(Stand stand) throws IOException {
    return new DaemonClient(stand, "Bearer " + Files.readString(stand.localTokenFile()));
  }

  /** Sends a GET. The query is given as alternating names and values. */
  public JsonNode get(String path, String... query) throws IOException {
    StringJoiner pairs = new StringJoiner("&", "?", "").setEmptyValue("");
    for (int i = 0; i < query.length; i += 2) {
      pairs.add(query[i] + "=" + URLEncoder.encode(query[i + 1], StandardCharsets.UTF_8));
    }
    return send(path + pairs, null);
  }

  JsonNode post(String path, Object body) throws IOException {
    return send(path, Json.write(body).getBytes(StandardCharsets.UTF_8));
  }

  byte[] download(String pathAndQuery) throws IOException {
    return exchange(pathAndQuery, null);
  }

  private JsonNode send(String path, byte @Nullable [] body) throws IOException {
    return parse(exchange(path, body));
  }

  private JsonNode parse(byte[] answer) throws IOException {
    try {
      return Json.read(new String(answer, StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw unusable();
    }
  }

  private IOException unusable() {
    return new IOException(
        "There was no usable answer from "
            + url
            + ", so the command may or may not have been carried out.");
  }

  /** If the daemon refuses the request, throws an IOException with the daemon's reason. */
  private byte[] exchange(String path, byte @Nullable [] body) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection)
            URI.create(url + Api.PREFIX + path).toURL().openConnection(Proxy.NO_PROXY);
    if (connection instanceof HttpsURLConnection secure) {
      HttpTls.pin(secure, tls.orElseThrow());
    }
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setReadTimeout(ANSWER_MILLIS);
    connection.setInstanceFollowRedirects(false);
    connection.setRequestProperty("Authorization", authorization);
    int status;
    byte[] answer;
    try {
      if (body != null) {
        connection.setDoOutput(true);
        connection.setRequestProperty("Content-Type", "application/json");
        connection.getOutputStream().write(body);
      }
      status = connection.getResponseCode();
      try (InputStream in =
          status == 200 ? connection.getInputStream() : connection.getErrorStream()) {
        answer = in == null ? new byte[0] : in.readAllBytes();
      }
    } catch (ConnectException e) {
      throw new IOException("No daemon answers at " + url + ". Start it with `gfm run`.");
    } catch (IOException e) {
      throw unusable();
    }
    if (status != 200) {
      throw new IOException("refused: " + parse(answer).path("error").asText("status " + status));
    }
    return answer;
  }
}
