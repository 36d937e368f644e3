package gfm.rig.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.standfile.StandFiles;
import gfm.station.RunCommands;
import org.junit.jupiter.api.Test;

/** The device's own reason for refusing a write reaches the operator. */
class RefusedWriteTest {
  @Test
  void aStartIsRefusedUntilTheDeviceTakesWrites() throws Exception {
    Bench bench = new Bench(new StandFiles());
    FaultyLink link = FaultyLink.install(bench.rig);
    link.refusesReferences = true;
    bench.rig.run(1);
    assertThatThrownBy(() -> bench.command(RunCommands.Action.START))
        .hasMessage("The inverter refuses writes: local mode.");
    assertThat(bench.state()).isEqualTo(State.IDLE);
    link.refusesReferences = false;
    bench.running();
    assertThat(bench.station.warnings().active()).isEmpty();
  }

  @Test
  void aTripHasItsReasonInTheJournal() throws Exception {
    Bench bench = new Bench(new StandFiles());
    FaultyLink link = FaultyLink.install(bench.rig);
    bench.running();
    link.refusesReferences = true;
    bench.await(() -> bench.state() == State.TRIPPED, 1);
    assertThat(bench.journal()).anyMatch(line -> line.contains("refuses writes: local mode"));
  }
}
