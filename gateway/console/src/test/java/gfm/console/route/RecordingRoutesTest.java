package gfm.console.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.Recorder;
import gfm.recorder.cycles.RecordingFolder;
import gfm.recorder.cycles.RecordingSettings;
import gfm.rig.SteppedClockRig;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.station.audit.MemoryJournal;
import gfm.station.audit.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingRoutesTest {
  private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");

  @TempDir Path directory;
  private SteppedClockRig rig;
  private RecordingFolder archive;
  private Recorder recorder;
  private RouteCaller api;

  @BeforeEach
  void record() throws Exception {
    Stand stand = new StandFiles().read();
    archive = new RecordingFolder(directory);
    rig = new SteppedClockRig(stand, NOON, new MemoryJournal());
    recorder =
        new Recorder(
            rig.station,
            archive,
            new RecordingSettings(true, 1L << 30, 1L << 30, 2, 1),
            Header.of("", "", stand.settings(), stand.requireInverter().profile().capabilities()),
            Runnable::run);
    api =
        new RouteCaller(
            rig.station,
            new RecordingRoutes(archive, Optional.of(recorder), rig).routes(),
            Role.OPERATOR);
    rig.run(3.2);
  }

  @AfterEach
  void close() {
    recorder.close();
  }

  private String capture() throws IOException {
    return api.post("/capture", Map.of()).json().path("name").asText();
  }

  private List<Instant> times(String... range) throws IOException {
    String[] query =
        Stream.concat(Stream.of("format", "csv"), Stream.of(range)).toArray(String[]::new);
    return api.get("/recording/file", query)
        .text()
        .lines()
        .skip(1)
        .map(row -> Instant.parse(row.substring(0, row.indexOf(','))))
        .toList();
  }

  @Test
  void aCaptureIsNamedAndIsNotHandedOutBeforeItIsComplete() throws Exception {
    String name = capture();
    assertThat(name).isEqualTo("20260301T120003.200Z-manual");
    assertThat(capture()).as("an overlapping capture").isEqualTo(name);
    for (String route : List.of("/captures/file", "/captures/rows")) {
      RouteCaller.Answer early = api.get(route, "name", name, "format", "csv", "wait", "0");
      assertThat(early.status()).isEqualTo(409);
      assertThat(early.text()).contains(name, "not ready");
    }

    FutureTask<RouteCaller.Answer> download =
        new FutureTask<>(() -> api.get("/captures/file", "name", "last", "format", "csv"));
    new Thread(download).start();
    assertThatThrownBy(() -> download.get(200, TimeUnit.MILLISECONDS))
        .isInstanceOf(TimeoutException.class);
    rig.run(2);
    assertThat(download.get().text())
        .contains("2026-03-01T12:00:01.200", "2026-03-01T12:00:04.200");
    assertThat(download.get().headers().get("Content-Disposition")).contains(name + ".csv");
  }

  @Test
  void aCaptureThatAnEndedRunLeftIsHandedOutAsItIs() throws Exception {
    String name = capture();
    recorder.close();
    assertThat(api.get("/captures/rows", "name", name, "wait", "0").json().path("rows"))
        .isNotEmpty();
  }

  @Test
  void aCaptureThatCannotBeWrittenIsRefused() throws Exception {
    Files.writeString(directory.resolve("captures"), "in the way");
    assertThat(api.post("/capture", Map.of()).status()).isEqualTo(503);
  }

  @Test
  void aRangeHasItsOwnCyclesUpToTheLatest() throws Exception {
    List<Instant> second =
        times("from", "2026-03-01T13:00:00.999+01:00", "to", "2026-03-01T12:00:01.999Z");
    assertThat(second).hasSize(250).startsWith(NOON.plusSeconds(1));
    assertThat(
            times(
                "from", NOON.getEpochSecond() + ".999", "to", (NOON.getEpochSecond() + 1) + ".999"))
        .isEqualTo(second);
    assertThat(times("last", "0.499")).hasSize(125).endsWith(rig.now());
  }

  @Test
  void unitsChangeOnlyTheNamesOfColumns() throws Exception {
    List<String> plain =
        api.get("/recording/file", "last", "1", "format", "csv").text().lines().toList();
    List<String> named =
        api.get("/recording/file", "last", "1", "format", "csv", "units", "true")
            .text()
            .lines()
            .toList();
    assertThat(named.get(0))
        .startsWith("time,seconds [s],gap,state,enabled,command,trip,Telemetry.P [pu],");
    assertThat(named.get(0).replaceAll(" \\[.*?]", "")).isEqualTo(plain.get(0));
    assertThat(named.subList(1, named.size()))
        .isNotEmpty()
        .isEqualTo(plain.subList(1, plain.size()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "format=csv|Give either", "format=csv&last=1&from=5|Give either",
            "format=xls&last=1|format must be",
        "format=csv&last=1&units=yes|units must be", "format=csv&last=NaN|last must be",
            "format=csv&from=2026-03-01T12:00:00|with its zone",
        "format=csv&from=9&to=8|before from", "format=mat&from=9999999999|Nothing was recorded",
            "format=mat&from=0|more than 500 cycles"
      })
  void aBadRangeIsRefusedWithItsReason(String query, String reason) throws Exception {
    var limited = new RangeExportRoute(archive, Optional.of(recorder), rig, 500);
    RouteCaller.Answer answer =
        new RouteCaller(rig.station, List.of(limited.route()), Role.OBSERVER)
            .get("/recording/file", query.split("[=&]", -1));
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.text()).contains(reason);
  }
}
