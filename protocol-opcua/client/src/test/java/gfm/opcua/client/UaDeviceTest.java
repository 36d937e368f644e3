package gfm.opcua.client;

import static gfm.opcua.pki.TestCertificates.KEYS;
import static gfm.opcua.pki.TestCertificates.selfSigned;
import static gfm.opcua.pki.TestCertificates.sha1;
import static gfm.opcua.pki.TestCertificates.writePem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.opcua.pki.TrustStore;
import gfm.opcua.security.MessageSecurity;
import gfm.simulator.Channel;
import gfm.simulator.VirtualDevice;
import gfm.simulator.server.UaDeviceServer;
import gfm.simulator.server.UaVariables;
import gfm.simulator.server.WireScaling;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * The device link against the simulator's server. A server is slow to start, so the tests share
 * one.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class UaDeviceTest {
  private static final String NAMESPACE = "urn:test:inverter";
  private static final String PASSWORD = "test-password";
  private static final Map<Point, NodeAddress> NODES =
      Map.of(
          Point.P, new NodeAddress(NAMESPACE, "s=Power", -1),
          Point.RUNNING, new NodeAddress(NAMESPACE, "i=7", 0),
          Point.FAULT, new NodeAddress(NAMESPACE, "i=7", 5),
          Point.FREQUENCY_REF, new NodeAddress(NAMESPACE, "s=Frequency", -1),
          Point.ENABLE, new NodeAddress(NAMESPACE, "s=Enable", -1));

  private static final class Inverter implements VirtualDevice {
    final List<Map<Channel, Double>> writes = new CopyOnWriteArrayList<>();
    volatile boolean reachable = true;

    @Override
    public double[] sample() {
      double[] sample = new double[Channel.values().length];
      sample[Channel.P.ordinal()] = -1234.5;
      sample[Channel.FAULT.ordinal()] = 1;
      return sample;
    }

    @Override
    public void apply(Map<Channel, Double> values) {
      writes.add(values);
    }

    @Override
    public boolean isReachable() {
      return reachable;
    }
  }

  private final Inverter inverter = new Inverter();
  private final X509Certificate certificate = selfSigned("CN=Inverter");
  private final String url;
  private final UaDeviceServer server;
  private Path pki = Path.of("");

  UaDeviceTest() throws Exception {
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      url = "opc.tcp://127.0.0.1:" + free.getLocalPort();
    }
    List<UaVariables.Variable> variables =
        List.of(
            variable(Channel.P, "s=Power", -1),
            variable(Channel.RUNNING, "i=7", 0),
            variable(Channel.FAULT, "i=7", 5),
            variable(Channel.FREQUENCY_REF, "s=Frequency", -1),
            variable(Channel.ENABLE, "s=Enable", -1),
            element(Channel.P, 2),
            element(Channel.FREQUENCY_REF, 0),
            element(Channel.VOLTAGE_REF, 1));
    server =
        new UaDeviceServer(
            inverter,
            variables,
            URI.create(url),
            KEYS,
            certificate,
            false,
            Map.of("gateway", PASSWORD));
  }

  @BeforeEach
  void trustTheServer(@TempDir Path folder) throws IOException {
    pki = folder;
    writePem(pki.resolve("trusted/inverter.pem"), certificate);
    writePem(pki.resolve("client/private-key.pem"), KEYS.getPrivate());
    inverter.writes.clear();
    inverter.reachable = true;
  }

  @AfterAll
  void stopTheServer() {
    server.close();
  }

  @Test
  void readsNumbersAndStatusBitsAndEnablesAfterTheReferences() throws Exception {
    double[] raw = new double[Point.ALL.size()];
    raw[Point.RUNNING.ordinal()] = Double.NaN;
    raw[Point.FREQUENCY_REF.ordinal()] = 50.02;
    raw[Point.ENABLE.ordinal()] = 1;

    try (PointLink link = open(NODES)) {
      link.read(raw);
      link.write(raw, true);
    }

    assertThat(raw[Point.P.ordinal()]).isEqualTo(-1234.5);
    assertThat(raw[Point.RUNNING.ordinal()]).isZero();
    assertThat(raw[Point.FAULT.ordinal()]).isOne();
    assertThat(inverter.writes)
        .containsExactly(Map.of(Channel.FREQUENCY_REF, 50.02), Map.of(Channel.ENABLE, 1.0));
  }

  @Test
  void theVirtualDeviceServesElementsOfAnArray() throws Exception {
    try (PointLink link =
        open(
            Map.of(
                Point.P,
                new NodeAddress(NAMESPACE, "s=Block", -1, 2),
                Point.VOLTAGE_REF,
                new NodeAddress(NAMESPACE, "s=Block", -1, 1)))) {
      assertThat(link.readOne(Point.P)).isEqualTo(-1234.5);
      link.writeOne(Point.VOLTAGE_REF, 201);
    }
    assertThat(inverter.writes).containsExactly(Map.of(Channel.VOLTAGE_REF, 201.0));
  }

  @Test
  void badStatusOrValueIsRefusedAndTheLinkStaysUsable() throws Exception {
    try (PointLink link = open(NODES)) {
      assertRefused(
          () -> link.writeOne(Point.FREQUENCY_REF, Double.NaN), "NaN does not fit frequency-ref");
      inverter.reachable = false;
      assertRefused(() -> link.readOne(Point.P), "p is Bad_NoCommunication");
      assertRefused(() -> link.writeOne(Point.ENABLE, 1), "enable is Bad_NoCommunication");

      inverter.reachable = true;
      assertThat(link.readOne(Point.P)).isEqualTo(-1234.5);
      assertThat(inverter.writes).isEmpty();
    }
  }

  @Test
  void mistakeInTheProfileIsNamed() {
    assertRefused(
        () -> open(Map.of(Point.P, new NodeAddress("urn:test:other", "s=Power", -1))),
        "there is no namespace urn:test:other");
    assertRefused(
        () -> open(Map.of(Point.P, new NodeAddress(NAMESPACE, "s=Powr", -1))),
        "p is not there: Bad_NodeIdUnknown");
    // The server's own namespace array, which holds strings.
    assertRefused(
        () -> open(Map.of(Point.P, new NodeAddress("http://opcfoundation.org/UA/", "i=2255", -1))),
        "p is not a number or a Boolean");
  }

  @Test
  void untrustedServerIsRefusedUntilItsCertificateIsAccepted() throws Exception {
    TrustStore trust = new TrustStore(pki);
    trust.remove(sha1(certificate));

    assertRefused(() -> open(NODES), "gfm trust accept " + sha1(certificate));

    trust.accept(sha1(certificate));
    try (PointLink link = open(MessageSecurity.SIGN, "gateway", PASSWORD, NODES)) {
      assertThat(link.readOne(Point.FAULT)).isOne();
    }
  }

  @Test
  void securityOrLoginThatTheServerDoesNotOfferIsRefused() {
    assertRefused(
        () -> open(MessageSecurity.NONE, "gateway", PASSWORD, NODES), "offers no none endpoint");
    assertRefused(
        () -> open(MessageSecurity.SIGN, "", "", NODES), "anonymous session; give a user");
  }

  @Test
  void wrongPasswordIsReportedWithoutThePassword() {
    assertThatThrownBy(() -> open(MessageSecurity.SIGN_AND_ENCRYPT, "gateway", "mistyped", NODES))
        .isInstanceOf(LinkException.class)
        .hasMessageContaining("Bad_IdentityTokenInvalid")
        .hasMessageNotContaining("mistyped");
  }

  @Test
  @Order(Integer.MAX_VALUE) // It stops the shared server.
  void stoppedServerEndsTheConnection() throws Exception {
    try (PointLink link = open(NODES)) {
      server.close();

      assertThatThrownBy(() -> link.readOne(Point.P))
          .isInstanceOfSatisfying(
              LinkException.class, e -> assertThat(e.kind()).isEqualTo(LinkException.Kind.BROKEN));
    }
  }

  private PointLink open(Map<Point, NodeAddress> nodes) throws IOException, LinkException {
    return open(MessageSecurity.SIGN_AND_ENCRYPT, "gateway", PASSWORD, nodes);
  }

  private PointLink open(
      MessageSecurity security, String user, String password, Map<Point, NodeAddress> nodes)
      throws IOException, LinkException {
    var access = new UaDevice.Access(url, security, user, () -> password, pki, "stand.yaml");
    return new UaDevice(access, nodes, Duration.ofSeconds(30)).open();
  }

  private static UaVariables.Variable variable(Channel channel, String identifier, int bit) {
    return new UaVariables.Variable(WireScaling.scaled(channel, 1), NAMESPACE, identifier, bit);
  }

  private static UaVariables.Variable element(Channel channel, int index) {
    return new UaVariables.Variable(
        WireScaling.scaled(channel, 1), NAMESPACE, "s=Block", -1, index);
  }

  private static void assertRefused(ThrowingCallable call, String reason) {
    assertThatThrownBy(call)
        .hasMessageContaining(reason)
        .isInstanceOfSatisfying(
            LinkException.class, e -> assertThat(e.kind()).isEqualTo(LinkException.Kind.REFUSED));
  }
}
