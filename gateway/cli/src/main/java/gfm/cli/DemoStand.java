package gfm.cli;

import gfm.gateway.users.UserStore;
import gfm.standfile.ShippedFiles;
import gfm.standfile.Stand;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Role;
import gfm.support.Secrets;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The paper's stand with one engineer, in a temporary folder and on loopback. */
final class DemoStand implements AutoCloseable {
  static final String USER = "demo";

  /** The paper's line, a usual converter and an ordinary grid. */
  static final String USUAL =
"""
droop: {dp: 0.01, dq: 0.05}
limiter: {current: 1.1 pu}
line: {resistance: 0 ohm, inductance: 2.5 mH}
simulation: {converter: {kind: cascade}, unbalance: 1 %, harmonics: {5: 3 %, 7: 1.5 %}}
""";

  /** A converter that the paper's model describes poorly. */
  static final String SOFT =
"""
droop: {dp: 0.01, dq: 0.05}
limiter: {current: 1.2 pu}
line: {resistance: 0.1 ohm, inductance: 6 mH}
design: {damping: 0.4}
simulation: {converter: {kind: cascade, voltage-loop: 15 Hz, feed-forward: 0.7, droop: {dp: 0.5 %, dq: 2 %}}}
""";

  private static final String GRID_SIMULATOR =
      "grid: {url: 'scpi://127.0.0.1:%d', profile: profiles/chroma-61800.yaml}\n";

  final String password = Secrets.random(12);
  final Stand stand;
  private final Path directory = Files.createTempDirectory("gfm-demo");

  /** With {@code usualPorts}, it takes each protocol's usual port if that is free. */
  DemoStand(boolean usualPorts, String hardware) throws IOException, ConfigException {
    this(usualPorts, true, hardware);
  }

  static DemoStand withoutGridSimulator(String hardware) throws IOException, ConfigException {
    return new DemoStand(false, false, hardware);
  }

  private DemoStand(boolean usualPorts, boolean gridSimulator, String hardware)
      throws IOException, ConfigException {
    InitCommand.write(directory, ShippedFiles.matching("profiles/.*"));
    List<Integer> ports = new ArrayList<>();
    for (int usual : new int[] {5020, 2101, 4840, 8080}) {
      ports.add(freePort(usualPorts ? usual : 0));
    }
    // A desktop pauses a process for longer than a stand's computer. After 400 ms of that, the
    // references that the converter holds meanwhile can drive an over-current.
    stand =
        StandReader.read(
            Files.writeString(
                directory.resolve("stand.yaml"),
                """
        version: 1
        name: demo
        ratings: {power: 5 kVA, voltage: 200 V, frequency: 50 Hz}
        cycle: {period: 4 ms, max-sample-age: 250 ms}
        limits: {overruns: {delay: 60 s}}
        inverter: {url: "modbus-tcp://127.0.0.1:%d", profile: profiles/reference-inverter.yaml, timeout: 200 ms}
        opcua: {port: %d, client-certificates: any}
        http: {port: %d}
        """
                        .formatted(ports.get(0), ports.get(2), ports.get(3))
                    + (gridSimulator ? GRID_SIMULATOR.formatted(ports.get(1)) : "")
                    + hardware));
    new UserStore(stand.dataDirectory()).add(USER, Role.ENGINEER, password);
  }

  /** The wanted port if it is free, and otherwise any. */
  private static int freePort(int wanted) throws IOException {
    try (ServerSocket socket = new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (BindException taken) {
      if (wanted == 0) {
        throw taken;
      }
      return freePort(0);
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
