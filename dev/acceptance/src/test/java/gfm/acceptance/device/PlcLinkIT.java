package gfm.acceptance.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import gfm.support.CloseStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The OPC UA link, from a profile to the wire, against one PLC that node-opcua plays. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PlcLinkIT {
  private static final String MEASURED =
      """
      version: 1
      namespace: urn:plc
      points:
        p: {node: s=Measured, index: 1, unit: W}
        q: {node: s=Measured, index: 2, unit: var}
        v-rms: {node: s=Measured, index: 3, unit: V}
        fault: {node: s=Status, index: 1, bit: 1}
      """;
  private static final String SWITCHED =
      """
        enable: {node: s=Enable}
        heartbeat: {style: control-word}
      """;

  private static final String COMMITTED = "  commit: {node: s=Commit}\n";

  private final int port = Site.freePort();
  private final CloseStack opened = new CloseStack();
  private Path directory;
  private Child plc;

  @BeforeAll
  void startThePlc(@TempDir Path folder) throws IOException {
    directory = folder;
    plc =
        opened.add(
            Peers.node("opcua-plc.js", String.valueOf(port), folder.resolve("plc").toString()));
    plc.await("listening");
  }

  @BeforeEach
  void forgetEarlierWrites() throws IOException {
    written();
  }

  @AfterAll
  void stopThePlc() {
    opened.close();
  }

  @Test
  void elementsAreReadAndOnlyTheNamedOnesAreWritten() throws Exception {
    try (PointLink link = open(controlling("s=Commands, index: 1", "s=Commands, index: 2"))) {
      double[] raw = references(50.25, false);
      link.read(raw);
      assertThat(
              Stream.of(Point.P, Point.Q, Point.V_RMS, Point.FAULT)
                  .map(point -> raw[point.ordinal()]))
          .containsExactly(1500.5, -250.0, 200.0, 1.0);
      link.write(raw, false);
      assertThat(written()).contains("Commands=7,50.25,201,9");
      link.writeOne(Point.VOLTAGE_REF, 199);
      assertThat(written()).isEqualTo("Commands=7,50.25,199,9");
      assertThat(link.readOne(Point.VOLTAGE_REF)).isEqualTo(199);
    }
  }

  @Test
  void anArrayThatThePointsFillNeedsNoIndexRange() throws Exception {
    try (PointLink link = open(controlling("s=Pair, index: 1", "s=Pair, index: 0"))) {
      link.write(references(49.5, false), false);
      assertThat(written()).contains("Pair=201,49.5");
      assertThatThrownBy(() -> link.writeOne(Point.VOLTAGE_REF, 199))
          .hasMessageContaining(
              "voltage-ref is Bad_WriteNotSupported. The server may not write single elements");
    }
  }

  @Test
  void anIndexThatIsMissingOrWrongIsNamed() {
    assertThatThrownBy(() -> open(controlling("s=Pair", "s=Voltage")))
        .hasMessageContaining(
            "frequency-ref is in an array of 2 values. Name its element with `index`");
    assertThatThrownBy(() -> open(MEASURED.replace("index: 3", "index: 4")))
        .hasMessageContaining("v-rms is in an array of 4 values, which has no `index: 4`");
    assertThatThrownBy(() -> open(controlling("s=Frequency, index: 0", "s=Voltage")))
        .hasMessageContaining("frequency-ref is not an array");
    assertThatThrownBy(() -> open(MEASURED.replace("index: 3", "index: 2")))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("this overlaps");
    assertThatThrownBy(() -> open(MEASURED.replace("index: 3, ", "")))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("Add an `index`");
  }

  @Test
  void theCommitAndAChangeOfEnableHaveWritesOfTheirOwn() throws Exception {
    try (PointLink link = open(controlling("s=Frequency", "s=Voltage") + COMMITTED)) {
      link.write(references(50.5, true), true);
      assertThat(written()).isEqualTo("Voltage=201 Frequency=50.5 | Commit=true | Enable=true");
      link.write(references(51, true), true);
      assertThat(written()).isEqualTo("Enable=true Voltage=201 Frequency=51 | Commit=true");
      link.write(references(50, false), false);
      assertThat(written()).isEqualTo("Enable=false | Voltage=201 Frequency=50 | Commit=true");
    }
  }

  @Test
  void withoutACommitASteadyCycleIsOneWrite() throws Exception {
    try (PointLink link = open(controlling("s=Frequency", "s=Voltage"))) {
      link.write(references(50, true), true);
      link.write(references(51, true), true);
      link.writeOne(Point.ENABLE, 0);
      link.write(references(49, true), true);
      assertThat(written().split(" \\| ", -1))
          .containsExactly(
              "Voltage=201 Frequency=50",
              "Enable=true",
              "Enable=true Voltage=201 Frequency=51",
              "Enable=false",
              "Voltage=201 Frequency=49",
              "Enable=true");
    }
  }

  @Test
  void aRefusedReferenceHoldsBackAnEnableButNotADisable() throws Exception {
    try (PointLink link = open(controlling("s=Pair, index: 0", "s=Voltage") + COMMITTED)) {
      assertThatThrownBy(() -> link.write(references(50, true), true))
          .hasMessageContaining("frequency-ref");
      assertThat(written()).isEqualTo("Voltage=201");
      assertThatThrownBy(() -> link.write(references(50, false), false))
          .hasMessageContaining("frequency-ref");
      assertThat(written()).isEqualTo("Enable=false | Voltage=201 | Commit=true");
    }
  }

  @Test
  void aPasswordIsSentInClearOnlyIfTheStandFileAcceptsThat() throws Exception {
    Files.writeString(directory.resolve("secret"), "plc secret");
    String login = "user: gateway, password-file: secret, security: ";
    assertThatThrownBy(() -> open(MEASURED, login + "none"))
        .hasMessageContaining("accept-clear-password: true");
    assertThat(written()).isEmpty();
    open(MEASURED, login + "none, accept-clear-password: true").close();
    assertThat(written()).isEqualTo("plain password");

    Path trusted = Files.createDirectories(directory.resolve("data/pki/trusted"));
    Files.copy(directory.resolve("plc/own/certs/certificate.pem"), trusted.resolve("plc.pem"));
    open(MEASURED, login + "sign").close();
    assertThat(written()).isEqualTo("encrypted password");
    // Here the channel hides it.
    open(MEASURED, login + "sign-and-encrypt").close();
    assertThat(written()).isEqualTo("plain password");
  }

  private static String controlling(String frequencyNode, String voltageNode) {
    return MEASURED
        + SWITCHED
        + "  frequency-ref: {node: "
        + frequencyNode
        + ", unit: Hz}\n"
        + "  voltage-ref: {node: "
        + voltageNode
        + ", unit: V}\n";
  }

  private static double[] references(double hertz, boolean enable) {
    double[] raw = new double[Point.ALL.size()];
    raw[Point.FREQUENCY_REF.ordinal()] = hertz;
    raw[Point.VOLTAGE_REF.ordinal()] = 201;
    raw[Point.ENABLE.ordinal()] = enable ? 1 : 0;
    raw[Point.COMMIT.ordinal()] = 1;
    return raw;
  }

  private String written() throws IOException {
    return plc.send("report").take("written:");
  }

  private PointLink open(String profile) throws IOException, ConfigException, LinkException {
    return open(profile, "security: none");
  }

  private PointLink open(String profile, String access)
      throws IOException, ConfigException, LinkException {
    Path file = Files.writeString(directory.resolve("plc.yaml"), profile);
    Stand stand =
        StandReader.read(
            new StandFiles()
                .inverter(
                    file.toString(),
                    "url: 'opc.tcp://127.0.0.1:" + port + "', timeout: 30 s, " + access)
                .write(directory));
    return stand.requireInverter().opener(stand, new LinkHealth()).open();
  }
}
