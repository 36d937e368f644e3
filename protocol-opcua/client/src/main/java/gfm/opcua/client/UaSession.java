package gfm.opcua.client;

import gfm.cycle.device.LinkException;
import gfm.support.Text;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfigBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A Milo client that lives for one connection. Milo would reconnect by itself, which beside our own
 * retries would swamp a small device, so Milo's own attempts to reconnect are blocked.
 */
final class UaSession implements AutoCloseable {
  private static final Duration CLOSING = Duration.ofMillis(500);

  private final String url;
  private final EventLoopGroup network =
      new NioEventLoopGroup(1, new DefaultThreadFactory("gfm-opcua-device", true));
  private final AtomicBoolean dialled = new AtomicBoolean();
  private final CompletableFuture<Object> dropped = new CompletableFuture<>();
  private @Nullable OpcUaClient client;

  UaSession(String url) {
    this.url = url;
  }

  void configureDiscovery(OpcTcpClientTransportConfigBuilder transport) {
    transport.setEventLoop(network);
  }

  void connect(OpcUaClientConfig config, Duration patience) throws LinkException {
    try {
      client =
          OpcUaClient.create(
              config,
              transport ->
                  transport.setEventLoop(network).setChannelPipelineCustomizer(this::guard));
    } catch (UaException e) {
      throw broken(e);
    }
    await(client.connectAsync(), patience, LinkException.Kind.TIMEOUT);
  }

  /** Closing a channel while it is being set up stops it before it dials. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void guard(ChannelPipeline pipeline) {
    if (dialled.getAndSet(true)) {
      pipeline.close();
    }
    pipeline.channel().closeFuture().addListener(closed -> dropped.complete(""));
  }

  OpcUaClient client() throws LinkException {
    if (client == null || dropped.isDone()) {
      throw new LinkException(LinkException.Kind.BROKEN, url + " closed the connection");
    }
    return client;
  }

  <T> T await(CompletableFuture<T> answer, Duration patience, LinkException.Kind ifLate)
      throws LinkException {
    return await(answer, patience, System.nanoTime(), ifLate);
  }

  <T> T await(
      CompletableFuture<T> answer, Duration patience, long sinceNanos, LinkException.Kind ifLate)
      throws LinkException {
    try {
      return answer.get(
          patience.toNanos() - (System.nanoTime() - sinceNanos), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw new LinkException(
          ifLate, url + " did not answer within " + patience.toMillis() + " ms");
    } catch (ExecutionException | InterruptedException e) {
      throw broken(e);
    }
  }

  LinkException failure(LinkException.Kind kind, String why) {
    return new LinkException(kind, url + ": " + why);
  }

  private LinkException broken(Exception cause) {
    return failure(LinkException.Kind.BROKEN, Text.printable(Text.reason(cause)));
  }

  @Override
  public void close() {
    OpcUaClient open = client;
    if (open != null) {
      open.disconnectAsync()
          .completeOnTimeout(open, dropped.isDone() ? 0 : CLOSING.toMillis(), TimeUnit.MILLISECONDS)
          .join();
      open.getTransport()
          .disconnect()
          .thenApply(done -> true)
          .completeOnTimeout(false, CLOSING.toMillis(), TimeUnit.MILLISECONDS)
          .exceptionally(failure -> false)
          .join();
    }
    network.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }
}
