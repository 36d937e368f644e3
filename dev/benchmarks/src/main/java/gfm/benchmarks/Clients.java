package gfm.benchmarks;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import gfm.cycle.record.Signal;
import gfm.gateway.Logging;
import gfm.opcua.pki.OwnCertificate;
import gfm.opcua.security.PssProvider;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;

/**
 * The load: encrypted OPC UA subscribers on 50 items at 100 ms, consoles, and a scrape each second.
 */
public final class Clients {
  private static final int ITEMS = 50;
  private static final int EXPORT_EVERY_SECONDS = 4;
  private static final AtomicLong VALUES = new AtomicLong();

  private Clients() {}

  /**
   * The arguments: two ports, the password, the cookie, subscribers, their queue size and consoles.
   * With one more, it also exports the last capture.
   */
  public static void main(String[] arguments) throws IOException, UaException {
    Logging.warningsOnly();
    PssProvider.register();
    OwnCertificate own = OwnCertificate.load(Path.of("target/stand/client"), List.of());
    for (int i = 0; i < Integer.parseInt(arguments[4]); i++) {
      subscribe(arguments[0], arguments[2], own, Integer.parseInt(arguments[5]));
    }
    for (int i = 0; i < Integer.parseInt(arguments[6]); i++) {
      HttpClient.newHttpClient()
          .newWebSocketBuilder()
          .header("Cookie", arguments[3])
          .buildAsync(
              URI.create("ws://127.0.0.1:" + arguments[1] + "/api/v1/stream"),
              new WebSocket.Listener() {})
          .join();
    }
    System.out.println("connected");
    for (long second = 0; ; second++) {
      download(arguments[1], "/metrics", arguments[3]);
      if (arguments.length > 7 && second % EXPORT_EVERY_SECONDS == 0) {
        download(arguments[1], "/api/v1/captures/file?name=last&format=csv", arguments[3]);
      }
      Program.sleep(1);
      System.out.println("values " + VALUES.getAndSet(0));
    }
  }

  private static void download(String port, String path, String cookie) throws IOException {
    var connection = URI.create("http://127.0.0.1:" + port + path).toURL().openConnection();
    connection.setRequestProperty("Cookie", cookie);
    try (InputStream body = connection.getInputStream()) {
      body.transferTo(OutputStream.nullOutputStream());
    }
  }

  private static void subscribe(String port, String password, OwnCertificate own, int queue)
      throws UaException {
    OpcUaClient client =
        OpcUaClient.create(
            "opc.tcp://127.0.0.1:" + port,
            endpoints -> endpoints.stream().findFirst(),
            transport -> {},
            config ->
                config
                    .setApplicationUri(own.applicationUri())
                    .setKeyPair(own.keys())
                    .setCertificate(own.certificate())
                    .setCertificateChain(new X509Certificate[] {own.certificate()})
                    .setSessionTimeout(uint(30_000))
                    .setIdentityProvider(new UsernameProvider(Gateway.USER, password)));
    client.connect();
    UShort namespace = requireNonNull(client.getNamespaceTable().getIndex("urn:gfm-gateway"));
    OpcUaSubscription subscription = new OpcUaSubscription(client, 100.0);
    subscription.create();
    for (int i = 0; i < ITEMS; i++) {
      OpcUaMonitoredItem item =
          OpcUaMonitoredItem.newDataItem(
              new NodeId(namespace, Signal.ALL.get(i % Signal.ALL.size()).path()));
      item.setSamplingInterval(queue > 1 ? 0 : 100);
      item.setQueueSize(uint(queue));
      item.setDataValueListener((changed, value) -> VALUES.incrementAndGet());
      subscription.addMonitoredItem(item);
    }
    subscription.synchronizeMonitoredItems();
  }
}
