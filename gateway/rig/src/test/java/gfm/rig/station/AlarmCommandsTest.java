package gfm.rig.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.rig.Bench;
import gfm.standfile.StandFiles;
import gfm.station.alarm.Alarm;
import gfm.station.alarm.AlarmCommands.Action;
import gfm.station.audit.Refusal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlarmCommandsTest {
  private static final String OVER_CURRENT = "trip.over-current";

  private final Bench bench = new Bench(new StandFiles());

  AlarmCommandsTest() throws Exception {}

  private void command(Action action, String id, double seconds) throws Refusal {
    bench.station.alarmCommands().command(Bench.ENGINEER, action, id, "", seconds);
  }

  private Alarm alarm() {
    return bench.station.alarms().find(OVER_CURRENT).orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(names = {"SHELVE", "SHELVE_ONCE", "DISABLE"})
  void silencingAnAlarmLeavesItsProtectionAndItsJournalEntry(Action action) throws Exception {
    bench.running();
    command(action, OVER_CURRENT, 600);
    bench.stand.setGridVoltage(0.3);
    bench.rig.run(0.1);
    assertThat(bench.stand.truth().connected()).isFalse();
    assertThat(bench.journal()).anyMatch(line -> line.contains("Tripped: Over-current"));
    assertThat(bench.station.alarms().retained()).contains(alarm());
    assertThat(alarm().active()).isTrue();
    assertThat(bench.station.alarms().waiting()).doesNotContain(alarm());
    command(action == Action.DISABLE ? Action.ENABLE : Action.UNSHELVE, OVER_CURRENT, 0);
    assertThat(bench.station.alarms().waiting()).contains(alarm());
  }

  @ParameterizedTest
  @EnumSource(names = {"SHELVE", "SHELVE_ONCE", "DISABLE"})
  void anOutputThatStaysOnCannotBeSilenced(Action action) {
    for (String id : List.of("trip.output-on", "warning.output-on")) {
      assertThatThrownBy(() -> command(action, id, 60)).hasMessageContaining("Nobody may silence");
    }
  }

  @Test
  void aTimedShelvingEndsByItself() throws Exception {
    command(Action.SHELVE, OVER_CURRENT, 2);
    bench.rig.run(1.9);
    assertThat(alarm().silenced()).isTrue();
    bench.rig.run(0.2);
    assertThat(alarm().listed()).isFalse();
    assertThat(bench.journal())
        .containsSubsequence(
            "trip.over-current: shelved for 2000 ms (erin, test)",
            "trip.over-current: unshelved: The shelving has run out.");
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, 0, -1, 28_801, Double.POSITIVE_INFINITY})
  void aTimeOutsideOneShiftIsRefused(double seconds) {
    assertThatThrownBy(() -> command(Action.SHELVE, OVER_CURRENT, seconds))
        .hasMessageContaining("at most 28800 s");
    assertThat(alarm().silenced()).isFalse();
  }
}
