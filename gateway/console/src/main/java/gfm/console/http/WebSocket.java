package gfm.console.http;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.ServerWebSocket;
import java.util.function.Consumer;

/** A send-only WebSocket. Any frame from the client other than a ping or a pong closes it. */
public final class WebSocket {
  private final ServerWebSocket socket;

  private WebSocket(ServerWebSocket socket) {
    this.socket = socket;
    socket.exceptionHandler(failure -> close());
    socket.handler(data -> close());
  }

  static void open(HttpServerRequest request, Consumer<WebSocket> opened) {
    request
        .toWebSocket()
        .onComplete(
            socket -> opened.accept(new WebSocket(socket)),
            malformed -> request.connection().close());
  }

  public boolean isOpen() {
    return !socket.isClosed();
  }

  /** Whether the client has read enough of the earlier data. Do not send while this is false. */
  public boolean isKeepingUp() {
    try {
      return !socket.writeQueueFull();
    } catch (IllegalStateException closed) {
      return false;
    }
  }

  // A message goes as one frame. Vert.x would split it at the small limit for incoming frames.
  public void send(String text) {
    socket.writeFinalTextFrame(text);
  }

  public void send(byte[] bytes) {
    socket.writeFinalBinaryFrame(Buffer.buffer(bytes));
  }

  public void close() {
    socket.close();
  }
}
