package gfm.acceptance.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.ProfiledInverter;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.realtime.Reconnector;
import gfm.standfile.Device;
import gfm.standfile.Stand;
import gfm.support.SystemClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModbusPeersIT {
  @TempDir Path directory;

  @Test
  void mbpollReadsTheVirtualStand() throws Exception {
    String mbpoll = Peers.program("mbpoll");
    try (Site site = new Site(directory).simulate()) {
      String printed =
          new Child(
                  mbpoll,
                  "-1",
                  "-0",
                  "-B",
                  "-t",
                  "3:float",
                  "-r",
                  "0",
                  "-c",
                  "6",
                  "-o",
                  "10",
                  "-p",
                  String.valueOf(site.modbusPort),
                  "127.0.0.1")
              .succeeds();
      double[] values =
          Pattern.compile("]:\\s+(\\S+)")
              .matcher(printed)
              .results()
              .mapToDouble(match -> Double.parseDouble(match.group(1)))
              .toArray();
      assertThat(values).hasSize(6);
      // For one sample of a balanced system, the squares of the phases add up to V_LL².
      assertThat(Math.sqrt(Arrays.stream(values, 0, 3).map(v -> v * v).sum()))
          .isCloseTo(200, within(1.5));
      assertThat(Arrays.stream(values, 3, 6).map(Math::abs).max().orElseThrow()).isLessThan(0.2);
    }
  }

  private Path profile(String table, int function) throws IOException {
    String bits =
        """
          running: {table: discrete, address: 3}
          fault: {table: coil, address: 2}
          fault-reset: {table: coil, address: 5}
        """;
    return Files.writeString(
        directory.resolve("device.yaml"),
        """
        version: 1
        write-function: %d
        points:
          p: {table: TABLE, address: 0, type: float32, unit: W}
          q: {table: TABLE, address: 2, type: float32, unit: var}
          v-rms: {table: TABLE, address: 4, type: float32, unit: V}
          frequency-ref: {table: holding, address: 100, type: uint16, scale: 0.01, unit: Hz}
          voltage-ref: {table: holding, address: 101, type: uint16, scale: 0.1, unit: V}
          enable: {table: holding, address: 102, type: uint16, true-value: 0x047C, false-value: 0x043C}
          heartbeat: {style: control-word}
        """
                .formatted(function)
                .replace("TABLE", table)
            + (function == 23 ? "" : bits));
  }

  @ParameterizedTest
  @CsvSource({
    "tcp, input, 16",
    "tcp, holding, 6",
    "tcp, holding, 23",
    "rtu-tcp, input, 16",
    "rtu-tcp, holding, 23"
  })
  void everyFunctionWorksAgainstPymodbus(String framing, String table, int function)
      throws Exception {
    Peers.needPython("pymodbus.server");
    Path profile = profile(table, function);
    try (Site site = new Site(directory)) {
      site.opened.add(
          new Child(
              Peers.PYTHON,
              Peers.FOLDER.resolve("modbus-server.py").toString(),
              String.valueOf(site.modbusPort),
              framing.substring(0, 3)));
      Stand stand =
          site.inverter(
                  profile.toString(), "modbus-" + framing + "://127.0.0.1:" + site.modbusPort, "")
              .file
              .read();
      Device device = stand.requireInverter();
      var health = new LinkHealth();
      Reconnector source =
          site.opened.add(
              new Reconnector("peer", device.opener(stand, health), health, new SystemClock()));
      source.start();
      Await.until(health::lastError, () -> source.link() != null);
      var inverter =
          new ProfiledInverter(
              device.profile(), stand.settings().bases(), source, new SystemClock());
      var references = new References();
      references.profileProven = true;
      references.enable = true;
      references.resetFault = true;
      references.omegaU = 1.002;
      references.eU = 0.95;
      assertThat(inverter.write(references)).as(health.lastError()).isTrue();
      var sample = new Sample();
      inverter.read(sample);
      assertThat(new double[] {sample.p, sample.q, sample.voltage})
          .as(health.lastError())
          .containsExactly(new double[] {0.6, 0.2, 1}, within(1e-9));
      assertThat(sample.stopped || sample.faulted).isFalse();
      PointLink link = source.link();
      assertThat(
              List.of(
                  link.readOne(Point.FREQUENCY_REF),
                  link.readOne(Point.VOLTAGE_REF),
                  link.readOne(Point.ENABLE)))
          .containsExactly(5010.0, 1900.0, 1148.0);
      if (function != 23) {
        assertThat(link.readOne(Point.FAULT_RESET)).isEqualTo(1);
      }
    }
  }
}
