package gfm.cycle.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Sample;
import gfm.cycle.record.TripCause;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.ProcessImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasureStageTest {
  private final ProcessImage image = Fixtures.image();
  private final Measurement measured = image.measurement;
  private final MeasureStage stage = new MeasureStage(Fixtures.SETTINGS, Fixtures.PLAIN, image);
  private final Inputs inputs = new Inputs();

  private void run(double seconds, long intervalNanos, double p, double q, double voltage) {
    for (long end = inputs.nanos + Math.round(seconds * 1e9); inputs.nanos < end; ) {
      inputs.nanos += intervalNanos;
      Fixtures.fill(inputs.sample, p, q, voltage).nanos = inputs.nanos;
      inputs.sample.angleRadians =
          Math.IEEEremainder(Fixtures.OMEGA_BASE * inputs.nanos * 1e-9, 2 * Math.PI);
      stage.run(inputs);
      stage.update();
      image.demand.connected = false;
    }
  }

  @Test
  void dataIsGoodUpToItsAgeAndNotANanosecondLonger() {
    Fixtures.fill(inputs.sample, 0, 0, 1);
    stage.run(inputs);
    inputs.sample.reply = Sample.Reply.REPEATED;
    inputs.nanos = 100_000_000;
    stage.run(inputs);
    assertThat(measured.fault(inputs.nanos)).isNull();
    inputs.nanos++;
    stage.run(inputs);
    assertThat(measured.faultCause).isEqualTo(TripCause.FROZEN_DATA);
  }

  @Test
  void withTheOutputOffTheSensorsShowTheGrid() {
    run(1, 4_000_000, 0, 0, 1.03);
    assertThat(measured.grid.locked).isTrue();
    assertThat(measured.grid.forward).isTrue();
    assertThat(measured.grid.voltage).isCloseTo(1.03, within(1e-9));
    assertThat(measured.grid.frequency).isCloseTo(1, within(1e-9));
  }

  /** p = V V_g sin δ / X and q = (V² − V V_g cos δ) / X, with V_g = 0.98 and δ = 0.05. */
  @Test
  void onceConnectedTheGridIsSeenThroughTheLine() {
    image.demand.connected = true;
    image.demand.connectedOmega = 1;
    image.demand.connectedVoltage = 1;
    image.output.off = false;
    run(4, 4_000_000, 9.8 * Math.sin(0.05), 10 - 9.8 * Math.cos(0.05), 1);
    assertThat(measured.grid.deltaRadians).isCloseTo(0.05, within(1e-9));
    assertThat(measured.grid.voltage).isCloseTo(0.98, within(1e-6));

    image.output.off = true;
    stage.update();
    assertThat(measured.onGrid).isFalse();
  }

  @Test
  void currentDuringAStartStopsTheEstimateOfTheOpenGrid() {
    run(1, 4_000_000, 0, 0, 1);
    image.demand.enable = true;
    image.demand.flowingSquarePu = 0.001;
    run(1, 4_000_000, 0.2, 0, 1.1);
    assertThat(measured.grid.voltage).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"4, false", "20, false", "50, true"})
  void aDeviceThatRefreshesFarLessOftenThanItIsReadIsSlow(long milliseconds, boolean slow) {
    run(1, milliseconds * 1_000_000, 0, 0, 1);
    assertThat(measured.slowDevice).isEqualTo(slow);
  }
}
