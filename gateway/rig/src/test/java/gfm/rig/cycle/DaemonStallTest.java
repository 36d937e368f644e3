package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.rig.Bench;
import gfm.standfile.StandFiles;
import org.junit.jupiter.api.Test;

class DaemonStallTest {
  /** Runs cycles that nobody reads. */
  private static void stallTheDaemon(Bench bench, double seconds) {
    for (int i = 0; i < Math.round(seconds / 0.004); i++) {
      bench.rig.stall(0.004);
      bench.rig.cycle().run();
    }
  }

  @Test
  void theConverterRunsOnForTheAllowedTimeAndThenTrips() throws Exception {
    Bench bench =
        new Bench(new StandFiles("cycle: {period: 4 ms, max-server-stall: 2 s}")).running();
    stallTheDaemon(bench, 1.98);
    bench.rig.run(0.1);
    stallTheDaemon(bench, 1.98);
    assertThat(bench.stand.truth().p()).isCloseTo(0.5, within(0.01));
    stallTheDaemon(bench, 0.05);
    assertThat(bench.stand.truth().running()).isFalse();
    bench.rig.run(0.1);
    assertThat(bench.trip().cause()).isEqualTo(TripCause.SERVER_STALL);
  }

  @Test
  void aConverterThatIsOffDoesNotTrip() throws Exception {
    Bench bench = new Bench(new StandFiles("cycle: {period: 4 ms}"));
    stallTheDaemon(bench, 6);
    bench.rig.run(0.1);
    assertThat(bench.state()).isEqualTo(State.IDLE);
  }
}
