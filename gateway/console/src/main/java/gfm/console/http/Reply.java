package gfm.console.http;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.InputStream;

/** Sends one response at the client's pace. It runs on the network thread. */
final class Reply {
  private static final int CHUNK_BYTES = 32 * 1024;

  private final HttpServerRequest request;
  private final InputStream body;

  private Reply(HttpServerRequest request, InputStream body) {
    this.request = request;
    this.body = body;
  }

  static void send(HttpServerRequest request, Response response) {
    var reply = new Reply(request, response.body());
    HttpServerResponse out = request.response();
    if (out.closed() || out.headWritten()) {
      reply.closeBody();
    } else if (response.upgrade().isPresent()) {
      WebSocket.open(request, response.upgrade().get());
    } else {
      if (!request.isEnded()) {
        request.resume();
      }
      out.setStatusCode(response.status())
          .putHeader("X-Content-Type-Options", "nosniff")
          .putHeader("Cache-Control", "no-store")
          .putHeader("Referrer-Policy", "same-origin")
          .putHeader("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'")
          .putHeader("content-length", String.valueOf(response.lengthBytes()));
      response.headers().forEach(out::putHeader);
      reply.sendNextChunk();
    }
  }

  /**
   * The response ends only once its last chunk has left, since its end lets the next request in.
   */
  private void sendNextChunk() {
    try {
      byte[] chunk = body.readNBytes(CHUNK_BYTES);
      if (chunk.length == 0) {
        closeBody();
        request.response().end();
      } else {
        request
            .response()
            .write(Buffer.buffer(chunk))
            .onComplete(sent -> sendNextChunk(), this::abandon);
      }
    } catch (IOException | RuntimeException e) {
      abandon(e);
    }
  }

  private void abandon(Throwable failure) {
    BacklogGuard.log(failure);
    closeBody();
    request.connection().close();
  }

  private void closeBody() {
    try {
      body.close();
    } catch (IOException e) {
      BacklogGuard.log(e);
    }
  }
}
