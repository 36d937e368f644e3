package gfm.rig.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.parameter.Parameter;
import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.Recorder;
import gfm.recorder.cycles.RecordingFolder;
import gfm.recorder.cycles.RecordingSettings;
import gfm.recorder.replay.Replay;
import gfm.rig.Bench;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.station.RunCommands;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Today's supervisor records under another version's name. The right answer is then known: what
 * differs is the takeover's own error, or what the test changed.
 */
class ChangedControllerTest {
  private static final long END = Long.MAX_VALUE;

  @TempDir Path directory;

  /** A start, a step of the power and a stop. The header claims the second file's settings. */
  private RecordingFolder record(StandFiles real, StandFiles claimed) throws Exception {
    Stand stand = claimed.read();
    Map<String, String> values =
        new LinkedHashMap<>(
            Header.of(
                    "", "0.0.1", stand.settings(), stand.requireInverter().profile().capabilities())
                .values());
    values.put("supervisor", "0");
    var folder = new RecordingFolder(directory);
    Bench bench = new Bench(real);
    var recorder =
        new Recorder(
            bench.station,
            folder,
            new RecordingSettings(true, 1L << 30, 1L << 30, 1, 1),
            new Header(values),
            Runnable::run);
    bench.running();
    bench.set(Parameter.P_SET, 0.9);
    bench.rig.run(6);
    bench.set(Parameter.P_SET, 0.3);
    bench.rig.run(2);
    bench.command(RunCommands.Action.STOP);
    bench.rig.run(4);
    recorder.close();
    return folder;
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-breaker", "-powers"})
  void aTakeoverOnTheGridAddsLittleOfItsOwn(String variant) throws Exception {
    var stand = new StandFiles("grid-probe: off").inverter("reference-inverter" + variant, "");
    RecordingFolder folder = record(stand, stand);
    assertThat(Replay.of(folder.between(0, END), 0, END).different()).as("from Idle").isZero();

    List<Long> times = new ArrayList<>();
    folder.scan(
        0,
        END,
        (record, time, gap) ->
            !(record.hasCheckpoint && record.state.isConnected() && record.enabled)
                || times.add(time));
    assertThat(times).hasSizeGreaterThan(15);
    for (long from : times) {
      var report = Replay.of(folder.between(from, END), from, END).changedController();
      assertThat(report.stateDifferences()).isEmpty();
      assertThat(Math.abs(report.largestOmegaU().pu())).isLessThan(1e-4);
      assertThat(Math.abs(report.largestEu().pu())).isLessThan(5e-3);
    }
  }

  /** At 0.9 pu, adding the droop of 4 % a second time would be 0.036 pu. */
  @Test
  void aTakeoverCancelsAnOwnDroopOnlyOnce() throws Exception {
    var stand =
        new StandFiles(
                "line: {resistance: 0.02 pu, reactance: 0.2 pu}",
                "simulation: {converter: {kind: cascade, droop: {dp: 4 %, dq: 5 %}}}")
            .inverter("reference-inverter", "droop: {dp: 4 %, dq: 5 %}");
    RecordingFolder folder = record(stand, stand);
    List<Long> times = new ArrayList<>();
    folder.scan(
        0,
        END,
        (record, time, gap) ->
            !(record.inForce.parameters().get(Parameter.P_SET) == 0.9) || times.add(time));
    long from = times.get(times.size() - 250);
    var report = Replay.of(folder.between(from, END), from, from + 500_000_000).changedController();
    assertThat(report.stateDifferences()).isEmpty();
    assertThat(Math.abs(report.largestOmegaU().pu())).isLessThan(0.001);
  }

  @Test
  void aProbeThatTheRecordingCannotAnswerIsNotTakenForALostGrid() throws Exception {
    RecordingFolder folder =
        record(new StandFiles("grid-probe: off"), new StandFiles("grid-probe: regular"));
    assertThat(Replay.of(folder.between(0, END), 0, END).changedController().stateDifferences())
        .isEmpty();
  }

  @Test
  void aTripThatOnlyTodayHasIsReportedAndTheComparisonGoesOn() throws Exception {
    RecordingFolder folder =
        record(new StandFiles(), new StandFiles("limits: {power: {level: 0.8 pu, delay: 0.1 s}}"));
    Replay.Result result = Replay.of(folder.between(0, END), 0, END);
    assertThat(result.unexplained()).isZero();
    var differences = result.changedController().stateDifferences();
    assertThat(differences)
        .hasSizeGreaterThan(1)
        .allMatch(each -> each.recorded().equals("Running"), "in step again before the stop")
        .allMatch(each -> each.replayed().startsWith("Tripped (Over-power"));
    assertThat(differences.get(0).seconds()).isBetween(1.99, 2.01);
  }
}
