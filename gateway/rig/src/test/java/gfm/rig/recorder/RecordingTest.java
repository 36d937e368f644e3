package gfm.rig.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.GridCondition;
import gfm.cycle.record.Signal;
import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.Recorder;
import gfm.recorder.cycles.RecordingFiles;
import gfm.recorder.cycles.RecordingFolder;
import gfm.recorder.cycles.RecordingSettings;
import gfm.recorder.export.ComtradeExport;
import gfm.recorder.export.CsvExport;
import gfm.recorder.replay.Replay;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.rig.GridEvents;
import gfm.rig.OrdinaryGrids;
import gfm.rig.VirtualRig;
import gfm.simulator.Imperfections;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.station.RunCommands;
import gfm.station.monitor.Warning;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
  private static final long END = Long.MAX_VALUE;

  @TempDir Path directory;
  private RecordingFolder archive;
  private Recorder recorder;
  private Bench bench;
  private boolean diskStalls;

  private void record(StandFiles file, long maxBytes) throws Exception {
    Stand stand = file.read();
    archive = new RecordingFolder(directory);
    bench = new Bench(new VirtualRig(stand));
    recorder =
        new Recorder(
            bench.station,
            archive,
            new RecordingSettings(true, maxBytes, 100_000_000, 2, 1),
            Header.of(
                stand.name(),
                "test",
                stand.settings(),
                stand.requireInverter().profile().capabilities()),
            work -> {
              if (diskStalls) {
                throw new RejectedExecutionException();
              }
              work.run();
            });
  }

  private List<String[]> csv(RecordingFolder all) throws IOException {
    return csv(all.between(0, END));
  }

  private List<String[]> csv(RecordingFiles recordings) throws IOException {
    var out = new ByteArrayOutputStream();
    CsvExport.write(recordings, 0, END, out);
    return out.toString(StandardCharsets.US_ASCII)
        .lines()
        .map(line -> line.split(",", -1))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-breaker", "-powers"})
  void anEventfulRunReplaysBitForBitFromEveryCheckpoint(String variant) throws Exception {
    record(
        StandFiles.paper(7, "sampled")
            .inverter("reference-inverter" + variant, "delay: 8 ms")
            .with(
                "cycle: {filter: 2 ms}",
                "gate: {trial: 3 s}",
                "simulation: {line: {resistance: 0.1 ohm, inductance: 2.5 mH}}",
                "design: {settling-time: 2 s, third-pole: 10}"),
        1_000_000_000);
    FaultyLink link = FaultyLink.install(bench.rig);
    bench.running();
    bench.set(Parameter.K22, 5);
    link.repliesToLose = 2;
    bench.rig.run(4);
    bench.set(Parameter.K13, 0.09);
    bench.rig.run(4);
    bench.set(Parameter.P_SET, 0.2);
    bench.command(RunCommands.Action.STOP);
    bench.rig.run(6);
    bench.running().stand.setFrozen(true);
    bench.rig.run(1);
    recorder.close();
    assertThat(bench.journal())
        .anyMatch(line -> line.startsWith("Trial passed"))
        .anyMatch(line -> line.startsWith("Rolled back"))
        .anyMatch(line -> line.contains("Frozen"));

    List<Long> checkpoints = new ArrayList<>();
    archive.scan(0, END, (record, time, gap) -> !record.hasCheckpoint || checkpoints.add(time));
    assertThat(Replay.of(archive.between(0, END), 0, END).compared())
        .isEqualTo((long) bench.record().get(Signal.CYCLES) - 1);
    for (long from : checkpoints) {
      assertThat(
              Replay.of(archive.between(from, END), from, from + 4_000_000_000L).firstDifference())
          .isEmpty();
    }
    assertThat(archive.captureNames())
        .map(name -> name.replaceFirst(".*-", ""))
        .startsWith("gains", "gains")
        .endsWith("trip");
    for (String name : archive.captureNames()) {
      Replay.Result result = Replay.of(archive.capture(name).orElseThrow(), 0, END);
      assertThat(result.different()).isZero();
      assertThat(result.compared()).isGreaterThan(720);
    }
  }

  @Test
  void limitingAnIslandAndItsReconnectionReplayBitForBitFromEveryCheckpoint() throws Exception {
    record(
        new StandFiles(
                "line: {resistance: 0.02 pu, reactance: 0.2 pu}",
                "limiter: {current: 1.1 pu}",
                "grid-loss: island",
                "limits: {voltage: [{min: 0.88 pu, delay: 1 s}, {min: 0.5 pu, delay: 200 ms}]}",
                "simulation: {converter: {kind: reactor, current-limit: 1.3 pu}, load: {p: 0.8 pu}, "
                    + OrdinaryGrids.USUAL
                    + "}")
            .inverter(StandFiles.breakerWithPosition(directory), "breaker-at: grid"),
        1_000_000_000);
    bench.rig.run(1);
    bench.command(RunCommands.Action.BLACK_START);
    bench.rig.run(3);
    bench.command(RunCommands.Action.RECONNECT);
    bench.await(() -> !bench.record().isIslanded(), 10);
    var events = new GridEvents(bench);
    events.ramp(-0.5, 1);
    events.sag(0.5, 0.15);
    events.ramp(0.5, 1);
    bench.rig.run(2);
    bench.stand.setGridContactor(false);
    bench.rig.run(1);
    recorder.close();
    assertThat(bench.record().isIslanded()).as("%s", bench.trip()).isTrue();
    List<GridCondition> conditions = new ArrayList<>();
    archive.scan(0, END, (record, time, gap) -> conditions.add(record.gridCondition));
    assertThat(conditions)
        .containsSubsequence(
            GridCondition.DEAD,
            GridCondition.ISLANDED,
            GridCondition.TIED,
            GridCondition.DISTURBED,
            GridCondition.ISLANDED);
    List<Long> checkpoints = new ArrayList<>();
    archive.scan(0, END, (record, time, gap) -> !record.hasCheckpoint || checkpoints.add(time));
    assertThat(checkpoints).hasSizeGreaterThan(8);
    for (long from : checkpoints.subList(0, checkpoints.size() - 1)) {
      Replay.Result result = Replay.of(archive.between(0, END), from, END);
      assertThat(result.compared()).isPositive();
      assertThat(result.different()).as(result.firstDifference()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-breaker", "-dq"})
  void soDoesOneWithRippleStaggerAndProbes(String variant) throws Exception {
    record(
        OrdinaryGrids.stand(
                50,
                10,
                variant,
                "converter: {kind: cascade}, breaker: {closing-time: 1 s}, " + OrdinaryGrids.USUAL)
            .with("grid-probe: regular"),
        1_000_000_000);
    bench.running().stand.jumpGridPhase(0.03);
    bench.rig.run(1.3);
    bench.stand.setIgnored(Set.of(Imperfections.Command.DISABLE));
    bench.stand.setLoad(new Imperfections.Load(0.3, 0));
    bench.stand.setGridContactor(false);
    bench.rig.run(3);
    recorder.close();
    assertThat(bench.journal())
        .anyMatch(line -> line.contains("Grid lost"))
        .anyMatch(line -> line.contains("still on"));

    List<Long> checkpoints = new ArrayList<>();
    archive.scan(0, END, (record, time, gap) -> !record.hasCheckpoint || checkpoints.add(time));
    assertThat(checkpoints).hasSizeGreaterThan(20);
    for (long from : checkpoints) {
      assertThat(Replay.of(archive.between(from, END), from, END).firstDifference()).isEmpty();
    }
  }

  @Test
  void aReplayNoticesACoreThatDecidesOtherwise() throws Exception {
    Stand other = new StandFiles("start: {ramp: 1.001 s}").read();
    bench = new Bench(new StandFiles());
    archive = new RecordingFolder(directory);
    recorder =
        new Recorder(
            bench.station,
            archive,
            new RecordingSettings(true, 1L << 30, 1L << 30, 1, 1),
            Header.of("", "", other.settings(), other.requireInverter().profile().capabilities()),
            Runnable::run);
    bench.running();
    assertThat(Replay.of(archive.between(0, END), 0, END).unexplained()).isPositive();
  }

  @Test
  void rotationKeepsToItsCapAndSparesTheCaptures() throws Exception {
    record(new StandFiles(), 1_000_000);
    bench.running().command(RunCommands.Action.TRIP);
    bench.rig.run(120);
    try (Stream<Path> files = Files.list(directory.resolve("recordings"))) {
      assertThat(files.mapToLong(file -> file.toFile().length()).sum())
          .isBetween(700_000L, 1_000_000L);
    }
    assertThat(csv(archive).stream().skip(1))
        .allMatch(row -> row[2].equals("0") && row[3].equals("Tripped"));
    List<String[]> capture = csv(archive.capture("last").orElseThrow());
    String[] trip = capture.stream().filter(row -> row[5].equals("trip")).findFirst().orElseThrow();
    assertThat(Double.parseDouble(trip[1])).as("seconds before").isBetween(2.0, 2.6);
    assertThat(Double.parseDouble(capture.get(capture.size() - 1)[1]) - Double.parseDouble(trip[1]))
        .as("seconds after")
        .isBetween(1.0, 1.6);
    assertThat(trip[6]).isEqualTo("operator");
  }

  @Test
  void aStalledDiskLeavesAMarkedGapAndAWarning() throws Exception {
    record(new StandFiles(), 1_000_000_000);
    bench.running();
    diskStalls = true;
    bench.rig.run(2);
    assertThat(bench.station.warnings().active()).containsKey(Warning.RECORDING);
    diskStalls = false;
    bench.rig.run(2);
    recorder.close();
    List<String[]> rows = csv(archive);
    assertThat(rows.stream().filter(row -> row[2].equals("1"))).hasSize(1);
    assertThat(rows.size() - 1 + recorder.droppedCycles())
        .isEqualTo((long) bench.record().get(Signal.CYCLES));
    assertThat(Replay.of(archive.between(0, END), 0, END))
        .matches(result -> result.gaps() == 1 && result.different() == 0);
  }

  @Test
  void aFileThatIsCutOrDamagedAnywhereLosesOnlyThatBlock() throws Exception {
    record(new StandFiles(), 1_000_000_000);
    bench.running();
    recorder.close();
    byte[] whole = Files.readAllBytes(archive.between(0, END).files().get(0));
    RecordingFiles copy = new RecordingFiles(List.of(directory.resolve("copy")));
    int all = csv(archive).size();
    var random = new SplittableRandom(10);
    for (int i = 0; i < 100; i++) {
      int at = random.nextInt(4000, whole.length);
      Files.write(copy.files().get(0), Arrays.copyOf(whole, at));
      assertThat((csv(copy).size() - 1) * 1.0 / all)
          .isBetween(1.0 * at / whole.length - 0.12, 1.0 * at / whole.length + 0.05);
      whole[at] ^= 0x10;
      Files.write(copy.files().get(0), whole);
      assertThat(csv(copy).size()).isBetween(all - 126, all - 1);
      whole[at] ^= 0x10;
    }
    Files.write(copy.files().get(0), Arrays.copyOf(whole, 20));
    assertThat(csv(copy)).hasSize(1);
    whole[11] = 9;
    Files.write(copy.files().get(0), whole);
    assertThatThrownBy(() -> csv(copy)).hasMessageContaining("format version 9");
  }

  @Test
  void bothExportsHoldTheRecordedValuesAndKeepANameAsText() throws Exception {
    record(new StandFiles("name: '=Prüf,stand \"1\"'"), 1_000_000_000);
    List<CycleRecord> live = new ArrayList<>();
    bench.station.monitor().onRecord(record -> live.add(record.copy()));
    bench.running().step(-0.3);
    recorder.close();
    List<String[]> rows = csv(archive);
    var cfg = new ByteArrayOutputStream();
    var dat = new ByteArrayOutputStream();
    ComtradeExport.write(archive.between(0, END), 0, END, cfg, dat);
    List<String> lines = List.of(cfg.toString(StandardCharsets.US_ASCII).split("\r\n"));
    assertThat(lines.subList(0, 2))
        .containsExactly("_Pruf_stand _1_,gfm-gateway,1999", "34,26A,8D");
    assertThat(lines.subList(36, 43))
        .startsWith("50", "0", "0," + live.size())
        .endsWith("BINARY", "1")
        .anyMatch(line -> line.matches("\\d\\d/\\d\\d/\\d{4},\\d\\d:\\d\\d:\\d\\d\\.\\d{6}"));
    String[] channel = lines.get(2).split(",", -1);
    assertThat(channel).hasSize(13).startsWith("1", "Telemetry.P");
    assertThat(lines.get(22)).startsWith("21,Setpoints.P,");
    assertThat(lines.get(26)).startsWith("25,Telemetry.Limiting,");
    ByteBuffer data = ByteBuffer.wrap(dat.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    int size = 8 + 2 * 26 + 2;
    assertThat(data.capacity()).isEqualTo(size * live.size());
    for (int i = 0; i < live.size(); i++) {
      double p = live.get(i).get(Signal.P);
      assertThat(Double.parseDouble(rows.get(i + 1)[7])).isCloseTo(p, within(1e-7));
      assertThat(Double.parseDouble(rows.get(i + 1)[13]))
          .isCloseTo(live.get(i).get(Signal.OMEGA_U), within(1e-9));
      assertThat(Instant.parse(rows.get(i + 1)[0]))
          .isCloseTo(bench.rig.instantOf(live.get(i).inputs.nanos), within(1, ChronoUnit.MICROS));
      assertThat(List.of(data.getInt(size * i), data.getInt(size * i + 4)))
          .containsExactly(i + 1, 4000 * i);
      assertThat(
              Double.parseDouble(channel[5]) * data.getShort(size * i + 8)
                  + Double.parseDouble(channel[6]))
          .isCloseTo(p, within(1e-5));
      assertThat(data.getShort(size * i + size - 2) & 2).isEqualTo(live.get(i).enabled ? 2 : 0);
    }
  }
}
