package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.device.Point;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.standfile.StandFiles;
import gfm.station.RunCommands;
import org.junit.jupiter.api.Test;

class MissingPowerTest {
  private static Bench withoutQ(StandFiles file) throws Exception {
    Bench bench = new Bench(file);
    FaultyLink.install(bench.rig).tamper = raw -> raw[Point.Q.ordinal()] = Double.NaN;
    bench.rig.run(2);
    return bench;
  }

  @Test
  void aStandThatOnlyMonitorsShowsTheOtherValues() throws Exception {
    CycleRecord record = withoutQ(new StandFiles().inverter("sunspec-monitor", "")).record();
    assertThat(record.getIfGood(Signal.V)).isCloseTo(1, within(0.01));
    assertThat(record.getIfGood(Signal.P)).isCloseTo(0, within(0.01));
    assertThat(record.getIfGood(Signal.Q)).isNaN();
  }

  @Test
  void aStandThatControlsWillNotStart() throws Exception {
    Bench bench = withoutQ(new StandFiles().inverter("reference-inverter-powers", ""));
    assertThatThrownBy(() -> bench.command(RunCommands.Action.START))
        .hasMessageContaining("implausible");
  }
}
