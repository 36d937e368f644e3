package gfm.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;

class VirtualStandTest {
  private long nanos;

  private VirtualStand stand(double delaySeconds, double noise) {
    var firmware =
        new StandModel.Firmware(false, false, true, StandModel.Watchdog.HEARTBEAT_CHANGES, 0.5);
    return new VirtualStand(
        new StandModel(
            5000,
            200,
            50,
            0.01,
            0.1,
            true,
            0,
            delaySeconds,
            noise,
            0,
            7,
            firmware,
            Imperfections.none(0)),
        () -> nanos);
  }

  @Test
  void aVoltageStepRingsTheLineAsTheClosedFormSays() {
    VirtualStand stand = stand(0, 0);
    stand.apply(Map.of(Channel.ENABLE, 1.0, Channel.VOLTAGE_REF, 202.0));
    for (int millis = 1; millis < 100; millis += 3) {
      nanos = millis * 1_000_000L;
      // |i| = |ΔV / Z| |1 − exp(−(R/X + j) ω_b t)|
      double angle = 100 * Math.PI * millis * 1e-3;
      double decay = Math.exp(-0.1 * angle);
      assertThat(stand.truth().current())
          .isCloseTo(
              0.01
                  / Math.hypot(0.01, 0.1)
                  * Math.hypot(1 - decay * Math.cos(angle), decay * Math.sin(angle)),
              within(1e-9));
    }
  }

  @Test
  void aWriteActsAfterItsDelayAndTheWatchdogLatches() {
    VirtualStand stand = stand(0.01, 0);
    stand.apply(Map.of(Channel.ENABLE, 1.0));
    assertThat(runningAt(stand, 10)).isFalse();
    assertThat(runningAt(stand, 400)).isTrue();
    stand.apply(Map.of(Channel.HEARTBEAT, 0.0));
    assertThat(runningAt(stand, 509)).isTrue();
    assertThat(runningAt(stand, 511)).as("a heartbeat that did not change is none").isFalse();
    stand.apply(Map.of(Channel.ENABLE, 1.0, Channel.HEARTBEAT, 1.0));
    assertThat(runningAt(stand, 600)).isFalse();
  }

  @Test
  void theNoiseIsSeeded() {
    assertThat(stand(0, 0.01).sample())
        .isEqualTo(stand(0, 0.01).sample())
        .isNotEqualTo(stand(0, 0).sample());
  }

  private boolean runningAt(VirtualStand stand, int millis) {
    nanos = millis * 1_000_000L;
    return stand.truth().running();
  }
}
