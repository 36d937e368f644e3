package gfm.console.http;

import gfm.support.Text;
import gfm.support.Threads;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.impl.VertxBuilder;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.SocketAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Vert.x server with the gateway's limits. */
public final class HttpServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);

  static final int MAX_CONNECTIONS = 64;
  private static final int IDLE_SECONDS = 60;
  private static final int MAX_FRAME_BYTES = 1024;
  private static final int PATIENCE_SECONDS = 30;

  static {
    // The server looks up no names, and the DNS client would only lengthen the start.
    System.setProperty("vertx.disableDnsResolver", "true");
  }

  /** A certificate chain and its unencrypted key, both as PEM files. */
  public record Tls(Path certificate, Path privateKey) {}

  private final Vertx vertx =
      new VertxBuilder(
              new VertxOptions()
                  .setEventLoopPoolSize(1)
                  .setUseDaemonThread(true)
                  // Otherwise Vert.x keeps a cache folder on the disk.
                  .setFileSystemOptions(
                      new FileSystemOptions()
                          .setClassPathResolvingEnabled(false)
                          .setFileCachingEnabled(false)))
          .findTransport(new LimitedTransport(MAX_CONNECTIONS))
          .init()
          .vertx();

  /** There is a thread for every connection, so that slow requests cannot delay a stop command. */
  private final ExecutorService workers =
      Threads.elasticPool("gfm-http", MAX_CONNECTIONS, MAX_CONNECTIONS);

  private final int port;

  /**
   * Starts to listen.
   *
   * @param site adds the paths to serve
   */
  public HttpServer(
      String bind, int port, Optional<Tls> tls, OriginCheck origins, Consumer<Endpoints> site)
      throws IOException {
    try {
      HttpServerOptions options = options();
      if (tls.isPresent()) {
        options
            .setSsl(true)
            .setKeyCertOptions(read(tls.get()))
            .setEnabledSecureTransportProtocols(Set.of("TLSv1.3", "TLSv1.2"));
      }
      var endpoints = new Endpoints(vertx, workers, tls.isPresent(), origins);
      site.accept(endpoints);
      this.port = listen(options, endpoints, bind, port);
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private static HttpServerOptions options() {
    return new HttpServerOptions()
        .setIdleTimeout(IDLE_SECONDS)
        // With HTTP/2, one connection could occupy every worker.
        .setHttp2ClearTextEnabled(false)
        .setMaxWebSocketFrameSize(MAX_FRAME_BYTES)
        .setPerFrameWebSocketCompressionSupported(false)
        .setPerMessageWebSocketCompressionSupported(false)
        .setWebSocketClosingTimeout(0);
  }

  private PemKeyCertOptions read(Tls files) throws IOException {
    try {
      var pem =
          new PemKeyCertOptions()
              .setCertValue(Buffer.buffer(Files.readAllBytes(files.certificate())))
              .setKeyValue(Buffer.buffer(Files.readAllBytes(files.privateKey())));
      pem.loadKeyStore(vertx);
      return pem;
    } catch (Exception e) {
      throw new IOException(
          "http: "
              + files.certificate()
              + " and "
              + files.privateKey()
              + " cannot be used: "
              + Text.reason(e)
              + ". They must be PEM, and the key unencrypted.",
          e);
    }
  }

  private int listen(HttpServerOptions options, Endpoints endpoints, String bind, int port)
      throws IOException {
    try {
      var address = new InetSocketAddress(InetAddress.getByName(bind), port);
      return await(
              vertx
                  .createHttpServer(options)
                  .connectionHandler(BacklogGuard::install)
                  .exceptionHandler(
                      failure -> LOG.debug("A connection could not be set up", failure))
                  .invalidRequestHandler(Endpoints::refuseMalformed)
                  .requestHandler(endpoints::accept)
                  .listen(SocketAddress.inetSocketAddress(address)))
          .actualPort();
    } catch (IOException e) {
      throw new IOException(
          "The HTTP server cannot listen on " + bind + ":" + port + ": " + Text.reason(e), e);
    }
  }

  /** The port that it listens on, which the system chooses if 0 was asked for. */
  int port() {
    return port;
  }

  private static <T> T await(Future<T> future) throws IOException {
    try {
      return future
          .toCompletionStage()
          .toCompletableFuture()
          .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
          .join();
    } catch (CompletionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IOException(Text.reason(cause), cause);
    }
  }

  @Override
  public void close() {
    try {
      await(vertx.close());
    } catch (IOException e) {
      LOG.warn("The HTTP server did not close: {}", Text.reason(e));
    }
    workers.shutdown();
  }
}
