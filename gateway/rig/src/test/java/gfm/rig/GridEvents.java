package gfm.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.record.State;
import gfm.simulator.GridProgram;
import gfm.simulator.VirtualStand;
import java.util.List;

/** Grid events on a bench, judged by the stand's true state. */
public record GridEvents(Bench bench) {
  /** Ramps the frequency, and returns at the ramp's end. */
  public void ramp(double hertz, double hertzPerSecond) {
    VirtualStand.Truth now = bench.stand.truth();
    double seconds = Math.abs(hertz) / hertzPerSecond;
    double to = now.gridFrequency() + hertz / bench.stand.model().hertz();
    bench.stand.play(
        List.of(
            new GridProgram.Segment(
                seconds,
                now.gridVoltage(),
                now.gridVoltage(),
                now.gridFrequency(),
                to,
                0,
                GridProgram.Segment.BALANCED)));
    bench.rig.run(seconds);
  }

  public void sag(double perUnit, double seconds) {
    bench.stand.setGridVoltage(perUnit);
    bench.rig.run(seconds);
    bench.stand.setGridVoltage(1);
  }

  /** The fundamental's current over the next tenth of a second. */
  public double current() {
    VirtualStand.Means means = bench.meansOver(0.1);
    return Math.hypot(means.p(), means.q()) / means.voltage();
  }

  /**
   * After three seconds the converter must be running, on both droop lines and without a slipped
   * pole.
   */
  public void assertRecovery(double deltaBefore) {
    bench.rig.run(2.8);
    VirtualStand.Means means = bench.meansOver(0.2);
    assertThat(bench.state()).as("%s", bench.trip()).isEqualTo(State.RUNNING);
    assertThat(means.p()).isCloseTo(bench.parameters().setpoints().p(), within(0.02));
    assertThat(means.voltage() + bench.parameters().droop().dq() * means.q())
        .isCloseTo(1, within(0.003));
    assertThat(bench.stand.truth().deltaRadians()).isCloseTo(deltaBefore, within(0.05));
  }
}
