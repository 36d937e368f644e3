package gfm.simulator.server;

import gfm.simulator.VirtualDevice;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.UsernameIdentityValidator;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.security.CertificateStore;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** Serves a virtual device over OPC UA. It accepts any client certificate. */
public final class UaDeviceServer implements Closeable {
  private final OpcUaServer server;

  /**
   * Starts to listen.
   *
   * @param unsecured true to offer only an endpoint without security; false to offer only secured
   *     endpoints
   * @param passwords each user's password; if empty, sessions are anonymous
   */
  public UaDeviceServer(
      VirtualDevice device,
      List<UaVariables.Variable> variables,
      URI url,
      KeyPair keys,
      X509Certificate certificate,
      boolean unsecured,
      Map<String, String> passwords)
      throws IOException {
    Set<EndpointConfig> endpoints = new HashSet<>();
    for (MessageSecurityMode mode :
        unsecured
            ? List.of(MessageSecurityMode.None)
            : List.of(MessageSecurityMode.Sign, MessageSecurityMode.SignAndEncrypt)) {
      endpoints.add(
          EndpointConfig.newBuilder()
              .setBindAddress(url.getHost())
              .setHostname(url.getHost())
              .setBindPort(url.getPort())
              .setPath(url.getPath())
              .setCertificate(certificate)
              .setSecurityMode(mode)
              .setSecurityPolicy(unsecured ? SecurityPolicy.None : SecurityPolicy.Basic256Sha256)
              .addTokenPolicy(
                  passwords.isEmpty()
                      ? OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS
                      : OpcUaServerConfig.USER_TOKEN_POLICY_USERNAME)
              .build());
    }
    try {
      var store = new MemoryCertificateStore();
      store.set(
          NodeIds.RsaSha256ApplicationCertificateType,
          new CertificateStore.Entry(keys.getPrivate(), new X509Certificate[] {certificate}));
      var unusedFactory =
          new RsaSha256CertificateFactory() {
            @Override
            protected X509Certificate[] createRsaSha256CertificateChain(KeyPair other) {
              throw new IllegalStateException("the store has a certificate");
            }
          };
      var group =
          DefaultApplicationGroup.createAndInitialize(
              new MemoryTrustListManager(), store, unusedFactory, (chain, uri, hosts) -> {});
      server =
          new OpcUaServer(
              OpcUaServerConfig.builder()
                  .setApplicationUri(CertificateUtil.getSanUri(certificate).orElseThrow())
                  .setApplicationName(LocalizedText.english("virtual device"))
                  .setEndpoints(endpoints)
                  .setCertificateManager(
                      new DefaultCertificateManager(new MemoryCertificateQuarantine(), group))
                  .setIdentityValidator(
                      passwords.isEmpty()
                          ? AnonymousIdentityValidator.INSTANCE
                          : new UsernameIdentityValidator(
                              login ->
                                  login.getPassword().equals(passwords.get(login.getUsername()))))
                  .build(),
              profile ->
                  new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()));
      variables.stream()
          .map(UaVariables.Variable::namespace)
          .distinct()
          .forEach(namespace -> new UaVariables(server, namespace, device, variables).startup());
      server.startup().get();
    } catch (Exception e) {
      throw new IOException(e);
    }
  }

  @Override
  public void close() {
    server.shutdown().join();
  }
}
