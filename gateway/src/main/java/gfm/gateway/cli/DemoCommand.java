package gfm.gateway.cli;

import gfm.core.Parts;
import gfm.core.Role;
import gfm.core.SystemClock;
import gfm.core.command.Refusal;
import gfm.gateway.Daemon;
import gfm.gateway.Ending;
import gfm.gateway.Logging;
import gfm.gateway.Release;
import gfm.gateway.UserStore;
import gfm.gateway.config.Stand;
import gfm.gateway.config.StandReader;
import gfm.gateway.yaml.ConfigException;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "demo",
    description = "Runs the virtual stand and the gateway together on loopback, stepping P_set.")
final class DemoCommand extends Subcommand implements Callable<Integer> {
  private static final String USER = "demo";

  @CommandLine.Option(
      names = "--seconds",
      paramLabel = "N",
      description =
          "Ends after N seconds of steps, at least one whole step, with the measured response.")
  private double seconds = Double.POSITIVE_INFINITY;

  @Override
  @SuppressWarnings("SystemConsoleNull") // Only JDK 22 to 24 differ, and then only the layout does.
  public Integer call() throws ConfigException, IOException, Refusal {
    if (!(seconds > 0)) {
      throw new ConfigException("--seconds must be above zero.");
    }
    Logging.warningsOnly();
    Parts parts = new Parts();
    Ending ending = new Ending(parts);
    Path directory = Files.createTempDirectory("gfm-demo");
    parts.add(() -> delete(directory));
    Stand stand = prepare(directory);
    String password = UserStore.randomText(12);
    new UserStore(stand.dataDirectory()).add(USER, Role.ENGINEER, password);
    Daemon daemon = ending.guard(Daemon.start(stand, new SystemClock(), true));

    say("The paper's stand (5 kVA, 200 V, 2.5 mH), simulated, under the gateway's control.%n");
    say("  Console    %s/#token=%s", stand.http().url(), daemon.invite(USER));
    say("  OPC UA     %s  (sign and encrypt; any client certificate will do)", stand.opcUa().url());
    say("  Metrics    %s/metrics", stand.http().url());
    say("  Inverter   %s", stand.requireInverter().link());
    say("  Grid       %s", stand.grid().orElseThrow().device().link());
    say("  User       %s", USER);
    say("  Password   %s", password);
    say("  Commands   gfm ctl status --user %s --stand %s%n", USER, stand.file());
    return new DemoRun(daemon.station(), out(), System.console() != null).run(seconds)
        ? Main.DONE
        : Main.FAILED;
  }

  private static Stand prepare(Path directory) throws IOException, ConfigException {
    InitCommand.write(directory, Release.configuration("profiles/.*"));
    Path file = directory.resolve("stand.yaml");
    // A desktop may pause a process for longer than a test stand's computer should.
    Files.writeString(
        file,
        """
        version: 1
        name: demo
        ratings: {power: 5 kVA, voltage: 200 V, frequency: 50 Hz}
        line: {resistance: 0 ohm, inductance: 2.5 mH}
        droop: {dp: 0.01, dq: 0.05}
        cycle: {period: 4 ms, max-sample-age: 1 s}
        limits: {overruns: {delay: 60 s}}
        inverter: {url: "modbus-tcp://127.0.0.1:%d", profile: profiles/reference-inverter.yaml, timeout: 400 ms}
        grid: {url: "scpi://127.0.0.1:%d", profile: profiles/chroma-61800.yaml}
        opcua: {port: %d, client-certificates: any}
        http: {port: %d}
        """
            .formatted(freePort(5020), freePort(2101), freePort(4840), freePort(8080)));
    return StandReader.read(file);
  }

  /** The usual port if it is free, and otherwise any. */
  private static int freePort(int usual) throws IOException {
    try (ServerSocket socket = new ServerSocket(usual, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (BindException taken) {
      if (usual == 0) {
        throw taken;
      }
      return freePort(0);
    }
  }

  private static void delete(Path directory) throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
