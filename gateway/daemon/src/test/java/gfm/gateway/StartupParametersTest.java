package gfm.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.recorder.SqliteJournal;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.station.audit.Actor;
import gfm.station.audit.JournalEntry;
import gfm.station.monitor.Warning;
import gfm.station.monitor.Warnings;
import gfm.support.SystemClock;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartupParametersTest {
  @TempDir Path directory;

  /** Starts as a daemon does, and then applies a remote change as one would. */
  private StartupParameters restart(StandFiles file, Map<Parameter, Double> change)
      throws Exception {
    try (var journal = SqliteJournal.open(directory.resolve("journal.db"), new Warnings())) {
      Stand stand = file.read();
      var restored = new StartupParameters(stand, stand.parameters(), journal, new SystemClock());
      Parameters before = restored.inForce().parameters();
      if (!change.isEmpty()) {
        journal
            .commit(
                JournalEntry.of(Instant.now(), JournalEntry.Kind.CHANGE, Actor.GATEWAY, "Set", ""),
                new ActiveParameters(
                    before.with(change), change.containsKey(Parameter.K22) ? before : null))
            .get();
      }
      return restored;
    }
  }

  @Test
  void remoteChangesOutlastEditsThatDoNotConcernThem() throws Exception {
    restart(new StandFiles(), Map.of(Parameter.K22, 9.0, Parameter.P_SET, 0.8));
    StartupParameters restored =
        restart(
            new StandFiles("name: renamed", "line: {inductance: 2500 uH}", "http: {port: 81}"),
            Map.of());
    assertThat(restored.inForce().parameters().describe(List.of(Parameter.K22, Parameter.P_SET)))
        .isEqualTo("Gains.K22=9, Setpoints.P=0.8");
    assertThat(restored.inForce().isOnTrial()).isTrue();
    assertThat(restored.warnings()).containsOnlyKeys(Warning.ON_TRIAL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "line: {inductance: 10 mH}",
        "droop: {dp: 0.02, dq: 0.05}",
        "cycle: {period: 8 ms}",
        "design: {damping: 0.5}",
        "design: {inertia: 5 s}",
        "design: {voltage-settling-time: 1 s}",
        "design: {method: droop}",
        "gate: {decay: 3.9}"
      })
  void gainsMadeForAnotherStandAreSetAsideAloudAndKept(String edit) throws Exception {
    restart(new StandFiles(), Map.of(Parameter.K22, 1.0));
    StartupParameters restored = restart(new StandFiles(edit), Map.of());
    assertThat(restored.inForce())
        .isEqualTo(new ActiveParameters(new StandFiles(edit).read().parameters(), null));
    assertThat(restored.warnings().get(Warning.CHANGES_SET_ASIDE))
        .contains("the file's gains are in force");
    try (var journal = SqliteJournal.open(directory.resolve("journal.db"), new Warnings())) {
      assertThat(journal.sets())
          .singleElement()
          .matches(set -> set.parameters().get(Parameter.K22) == 1);
    }
    assertThat(restart(new StandFiles(), Map.of()).inForce().parameters().get(Parameter.K22))
        .as("undoing the edit does not bring them back")
        .isNotEqualTo(1);
  }

  @Test
  void changesMadeAtAnotherAddressAreSetAsideAloud() throws Exception {
    restart(new StandFiles(), Map.of(Parameter.K22, 9.0, Parameter.P_SET, 0.8));
    StandFiles moved =
        new StandFiles().inverter("reference-inverter", "url: 'modbus-tcp://127.0.0.1:5021'");
    StartupParameters restored = restart(moved, Map.of());
    assertThat(restored.inForce()).isEqualTo(new ActiveParameters(moved.read().parameters(), null));
    assertThat(restored.warnings().get(Warning.CHANGES_SET_ASIDE))
        .contains("made for the inverter at Modbus 127.0.0.1:5020 unit 1", "gains and setpoints");
  }

  @Test
  void anEditedSetpointWinsAndLeavesTheGains() throws Exception {
    restart(new StandFiles(), Map.of(Parameter.K11, 2.0, Parameter.P_SET, 0.8));
    StartupParameters restored = restart(new StandFiles("setpoints: {p: 0.1 pu}"), Map.of());
    assertThat(restored.inForce().parameters().describe(List.of(Parameter.K11, Parameter.P_SET)))
        .isEqualTo("Gains.K11=2, Setpoints.P=0.1");
    assertThat(restored.warnings().get(Warning.CHANGES_SET_ASIDE)).contains("the file's setpoints");
  }

  @Test
  void withoutRemoteChangesAnEditIsSimplyFollowed() throws Exception {
    restart(new StandFiles(), Map.of());
    StandFiles edited = new StandFiles("line: {inductance: 10 mH}", "setpoints: {p: 0.1 pu}");
    StartupParameters restored = restart(edited, Map.of());
    assertThat(restored.inForce().parameters()).isEqualTo(edited.read().parameters());
    assertThat(restored.warnings()).isEmpty();
  }
}
