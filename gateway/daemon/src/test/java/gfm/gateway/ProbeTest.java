package gfm.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.commissioning.probe.Probe;
import gfm.commissioning.probe.ProbeReport;
import gfm.cycle.device.LinkHealth;
import gfm.rig.Bench;
import gfm.rig.OrdinaryGrids;
import gfm.rig.VirtualRig;
import gfm.rig.VirtualSite;
import gfm.simulator.Channel;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.standfile.StandReader;
import gfm.support.SystemClock;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbeTest {
  @TempDir Path directory;

  private Stand onLoopback(String profile, String simulation) throws Exception {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return StandReader.read(
          new StandFiles("simulation: {" + simulation + "}")
              .inverter(
                  profile,
                  "timeout: 1 s, url: 'modbus-tcp://127.0.0.1:" + free.getLocalPort() + "'")
              .write(directory));
    }
  }

  private static ProbeReport probe(Stand stand) throws Exception {
    try (VirtualSite site = new VirtualSite(stand, new SystemClock())) {
      ProbeReport report = Probes.direct(stand, new SystemClock()).orElseThrow().get(0);
      assertThat(site.stand().sample()[Channel.HEARTBEAT.ordinal()]).isZero();
      return report;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "word-order, word-order: CDAB",
    "address-off-by-one, one register later",
    "unit-id, set unit: 2",
    "scale-ten, Multiply its scale by 0.1",
    "scale-sqrt3, too high by √3",
    "swapped-phases, rotate a-c-b"
  })
  void namesEachMistakeThatShowsWithoutCurrent(String mistake, String named) throws Exception {
    assertThat(probe(onLoopback("reference-inverter", "mistake: " + mistake)).mistakes())
        .singleElement()
        .asString()
        .contains(named);
  }

  @Test
  void findsAShiftedMapInADeviceThatAnswersAnyAddress() throws Exception {
    // A point before the others makes the device's map start early enough to answer.
    String lenient =
        StandFiles.profile(
            directory,
            "reference-inverter",
            "address: (\\d),",
            "address: 1$1 ,",
            "address: 1(\\d),",
            "address: 2$1,");
    Stand stand = onLoopback(lenient, "mistake: address-off-by-one");
    Files.writeString(
        Path.of(lenient),
        Files.readString(Path.of(lenient))
            + "  frequency: {table: input, address: 0, type: float32, unit: Hz}\n");
    try (VirtualSite site = new VirtualSite(StandReader.read(stand.file()), new SystemClock())) {
      assertThat(Probes.direct(stand, new SystemClock()).orElseThrow().get(0).mistakes())
          .singleElement()
          .asString()
          .contains("one register later");
      assertThat(site.stand().truth().running()).isFalse();
    }
  }

  @Test
  void showsEachPointAndHowOftenTheDataRefreshes() throws Exception {
    ProbeReport report =
        probe(onLoopback("reference-inverter-powers", "refresh: 100 ms, noise: 0 pu"));
    assertThat(report.mistakes()).isEmpty();
    assertThat(report.notes()).singleElement().asString().contains("No current flows");
    assertThat(report.points())
        .contains(new ProbeReport.Row("v-rms", "input 4", "4348 0000", 200, "V"));
    assertThat(report.refreshSeconds()).isBetween(0.09, 0.3);
    assertThat(report.shortestPeriodSeconds()).isGreaterThanOrEqualTo(report.refreshSeconds());
  }

  @ParameterizedTest
  @CsvSource({
    "'', none, ''",
    "'', reversed-sensor, ib has the opposite sign",
    "'', swapped-currents, currents rotate against",
    "'', reversed-sensors, power falls when",
    "-powers, reversed-sensors, Give p invert",
    "-powers, none, ''"
  })
  void checksTheCurrentsFromADaemonsDataEvenAfterATrip(String variant, String mistake, String named)
      throws Exception {
    // The probe may begin long after the start, or before any current flows.
    for (double waitSeconds : new double[] {2, 0}) {
      probeAfterAStart(variant, mistake, named, waitSeconds);
    }
  }

  private static void probeAfterAStart(
      String variant, String mistake, String named, double waitSeconds) throws Exception {
    Stand stand =
        new StandFiles(
                "simulation: {noise: 0.3 %, mistake: " + mistake + "}", "setpoints: {p: 0.3 pu}")
            .inverter("reference-inverter" + variant, "")
            .read();
    Bench bench = new Bench(new VirtualRig(stand));
    bench.connect();
    bench.rig.run(waitSeconds);
    ProbeReport report =
        new Probe("", stand.requireInverter().profile(), stand.settings().bases(), true, false)
            .listen(bench.station.probeSamples(), new LinkHealth(), bench.rig);
    assertThat(report.notes()).isEmpty();
    assertThat(report.mistakes())
        .hasSize(named.isEmpty() ? 0 : 1)
        .allMatch(found -> found.contains(named));
  }

  @ParameterizedTest
  @CsvSource({"''", "-breaker", "-dq"})
  void theWorstOrdinaryGridIsNoMistake(String variant) throws Exception {
    Stand stand =
        OrdinaryGrids.stand(
                50, 4, variant, "converter: {kind: cascade}, " + OrdinaryGrids.WORST_LOW_ORDERS)
            .read();
    Bench bench = new Bench(new VirtualRig(stand));
    var probe =
        new Probe("", stand.requireInverter().profile(), stand.settings().bases(), true, false);
    assertThat(probe.listen(bench.station.probeSamples(), new LinkHealth(), bench.rig).mistakes())
        .isEmpty();
    assertThat(
            probe
                .listen(bench.running().station.probeSamples(), new LinkHealth(), bench.rig)
                .mistakes())
        .isEmpty();
  }
}
