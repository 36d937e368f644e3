package gfm.opcua;

import gfm.opcua.addressspace.GatewayNamespace;
import gfm.opcua.addressspace.StandardNodes;
import gfm.opcua.event.ConditionRefresh;
import gfm.opcua.model.IdentificationModel;
import gfm.opcua.model.Identifier;
import gfm.opcua.model.InformationModel;
import gfm.opcua.pki.OwnCertificate;
import gfm.opcua.pki.TrustPolicy;
import gfm.opcua.pki.TrustStore;
import gfm.opcua.security.MessageSecurity;
import gfm.opcua.security.PssProvider;
import gfm.opcua.session.ConnectionGuard;
import gfm.opcua.session.ServerLimits;
import gfm.opcua.session.Sessions;
import gfm.opcua.subscription.MonitoredItems;
import gfm.opcua.subscription.Publisher;
import gfm.opcua.subscription.UnacknowledgedMessages;
import gfm.station.Recordings;
import gfm.station.Station;
import gfm.station.audit.Actor;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Logins;
import gfm.station.audit.Role;
import gfm.station.monitor.Warning;
import gfm.support.Text;
import gfm.support.Threads;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.CompositeValidator;
import org.eclipse.milo.opcua.sdk.server.identity.IdentityValidator;
import org.eclipse.milo.opcua.stack.core.channel.EncodingLimits;
import org.eclipse.milo.opcua.stack.core.security.CertificateManager;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.BuildInfo;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** The OPC UA server. */
public final class ScadaServer implements AutoCloseable {

  private static final int THREADS = 64;
  private static final int QUEUED_REQUESTS = 5000;

  private final ServerSettings settings;
  private final Station station;
  private final Sessions sessions;
  private final List<String> hostNames;
  private final OwnCertificate ownCertificate;
  private final Optional<OwnCertificate> towardsDevices;
  private final ExecutorService executor =
      Threads.elasticPool("gfm-opcua", THREADS, QUEUED_REQUESTS);
  private final EventLoopGroup network =
      new NioEventLoopGroup(1, new DefaultThreadFactory("gfm-opcua-network", true));
  private final Publisher publisher;
  private final OpcUaServer server;
  private final GatewayNamespace namespace;
  private final IdentificationModel identification;

  /**
   * The name and version that the server reports, and its certificate folder.
   *
   * @param standFile the path to show in the {@code gfm trust accept} command that the log suggests
   */
  public record Site(String name, String version, Path pki, String standFile) {}

  /**
   * What the nodes need besides the station.
   *
   * @param reportsBreaker whether the inverter's profile has the breaker's position
   */
  public record Equipment(Recordings recordings, Identifier identifier, boolean reportsBreaker) {}

  /** Prepares the server, making a certificate if there is none. */
  public ScadaServer(
      ServerSettings settings, Site site, Station station, Logins logins, Equipment equipment)
      throws IOException {
    this.settings = settings;
    this.station = station;
    PssProvider.register();
    sessions = new Sessions(logins);
    hostNames = settings.names();
    ownCertificate = OwnCertificate.load(site.pki().resolve("own"), hostNames);
    towardsDevices = OwnCertificate.installed(site.pki().resolve("client"));
    publisher = new Publisher(station);
    var transport =
        OpcTcpServerTransportConfig.newBuilder()
            .setExecutor(executor)
            .setEventLoop(network)
            .setChannelPipelineCustomizer(new ConnectionGuard()::install)
            .build();
    var services = new AuditedServices();
    server =
        new OpcUaServer(config(site), profile -> new OpcTcpServerTransport(transport), services);
    var model = new InformationModel(station, equipment.identifier(), equipment.reportsBreaker());
    identification = model.identification();
    namespace = new GatewayNamespace(server, model, station, sessions, equipment.recordings());
    services.onStandardCall(
        (session, method) ->
            station
                .audit()
                .note(
                    JournalEntry.Kind.COMMAND,
                    sessions.actor(session),
                    "Call",
                    Text.printable(method.toParseableString())));
    services.onDenied(namespace::noteDenied);
    namespace.startup();
    new MonitoredItems(server, publisher, namespace.events().subscribers(), namespace::wholeValueOf)
        .startup();
    server.updateDataTypeTree();
    StandardNodes.adjust(server);
    ConditionRefresh.install(server, namespace.events());
    services.setEventSubscribers(namespace.events().subscribers());
  }

  /** Starts to listen. */
  public void start() throws IOException {
    try {
      server.startup().get();
    } catch (ExecutionException | InterruptedException e) {
      throw new IOException(
          "The OPC UA server cannot listen on " + settings.url() + ": " + Text.reason(e));
    }
    publisher.start();
    namespace.events().start();
    boolean exposed = !InetAddress.getByName(settings.bind()).isLoopbackAddress();
    if (exposed && settings.security().contains(MessageSecurity.NONE)) {
      station
          .warnings()
          .raise(
              Warning.UNENCRYPTED,
              "opcua.security lists none, so anyone on the network can read and alter a session.");
    }
    tend();
  }

  /**
   * Ends the sessions of removed users, keeps an attended identification alive, drops excess
   * unacknowledged messages, and checks the server's certificate. Call it about once a second.
   */
  public void tend() {

    sessions.endSessionsOfRemovedUsers(server.getSessionManager());
    identification.tend(server.getSessionManager().getAllSessions(), sessions);
    UnacknowledgedMessages.trim(server.getSubscriptions().values());
    Instant now = station.clock().now();
    ownCertificate
        .concern(hostNames, now)
        .or(
            () ->
                towardsDevices
                    .flatMap(own -> own.concern(List.of(), now))
                    .map(concern -> "the one towards devices, which takes --client: " + concern))
        .ifPresentOrElse(
            concern -> station.warnings().raise(Warning.CERTIFICATE, concern),
            () -> station.warnings().clear(Warning.CERTIFICATE));
  }

  public int sessionCount() {
    return server.getSessionManager().getAllSessions().size();
  }

  /** Cycles that subscribers did not get because the publisher fell behind. */
  public long droppedUpdates() {
    return publisher.dropped();
  }

  private OpcUaServerConfig config(Site site) throws IOException {
    List<IdentityValidator> validators = new ArrayList<>(List.of(sessions.passwordValidator()));
    if (settings.anonymousRead()) {
      validators.add(AnonymousIdentityValidator.INSTANCE);
    }
    return OpcUaServerConfig.builder()
        .setApplicationUri(ownCertificate.applicationUri())
        .setApplicationName(LocalizedText.english("gfm-gateway " + site.name()))
        .setProductUri(InformationModel.URI)
        .setBuildInfo(
            new BuildInfo(
                InformationModel.URI,
                "gfm-gateway",
                "gfm-gateway",
                site.version(),
                "",
                DateTime.NULL_VALUE))
        .setCertificateManager(certificates(site))
        .setIdentityValidator(new CompositeValidator(validators))
        .setEndpoints(endpoints())
        .setExecutor(executor)
        .setLimits(new ServerLimits())
        .setEncodingLimits(
            new EncodingLimits(
                EncodingLimits.DEFAULT_MAX_CHUNK_SIZE,
                ServerLimits.MESSAGE_BYTES / 8192,
                ServerLimits.MESSAGE_BYTES,
                32))
        .build();
  }

  private CertificateManager certificates(Site site) throws IOException {
    X509Certificate[] chain = ownCertificate.chain().toArray(X509Certificate[]::new);
    CertificateValidator validator =
        new TrustStore(site.pki())
            .validator(
                new TrustPolicy(
                    TrustPolicy.Peer.CLIENT,
                    settings.trustAnyClient(),
                    settings.waivesMissingList(),
                    site.standFile()),
                why ->
                    station
                        .audit()
                        .note(
                            JournalEntry.Kind.LOGIN,
                            new Actor("", Role.OBSERVER, "opcua"),
                            "Connection",
                            "refused: " + why));
    var factory =
        new RsaSha256CertificateFactory() {
          @Override
          protected KeyPair createRsaSha256KeyPair() {
            return ownCertificate.keys();
          }

          @Override
          protected X509Certificate[] createRsaSha256CertificateChain(KeyPair keys) {
            return chain;
          }
        };
    try {
      return new DefaultCertificateManager(
          new MemoryCertificateQuarantine(),
          DefaultApplicationGroup.createAndInitialize(
              new MemoryTrustListManager(), new MemoryCertificateStore(), factory, validator));
    } catch (Exception e) {
      throw new IOException("The OPC UA certificate cannot be used", e);
    }
  }

  private Set<EndpointConfig> endpoints() {
    Set<EndpointConfig> endpoints = new LinkedHashSet<>();
    for (String name : hostNames) {
      for (MessageSecurity security : settings.security()) {
        MessageSecurityMode mode = security.mode();
        for (SecurityPolicy policy : security.policies()) {
          EndpointConfig.Builder endpoint =
              EndpointConfig.newBuilder()
                  .setBindAddress(settings.bind())
                  .setBindPort(settings.port())
                  .setHostname(name.contains(":") ? "[" + name + "]" : name)
                  .setCertificate(ownCertificate.certificate())
                  .setSecurityPolicy(policy)
                  .setSecurityMode(mode)
                  .addTokenPolicy(OpcUaServerConfig.USER_TOKEN_POLICY_USERNAME);
          if (settings.anonymousRead()) {
            endpoint.addTokenPolicy(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS);
          }
          endpoints.add(endpoint.build());
        }
      }
    }
    return endpoints;
  }

  @Override
  public void close() {
    publisher.close();
    namespace.events().close();
    server
        .shutdown()
        .completeOnTimeout(server, 2, TimeUnit.SECONDS)
        .exceptionally(failure -> server)
        .join();
    network.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    executor.shutdown();
  }
}
