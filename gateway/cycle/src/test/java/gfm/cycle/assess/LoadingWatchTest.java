package gfm.cycle.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.stage.Loading;
import gfm.cycle.stage.ProcessImage;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limit is 1 pu, and the line is 0.1 pu of reactance. */
class LoadingWatchTest {
  private final ProcessImage image = Fixtures.running();
  private final Loading loading = image.assessment.loading;
  private final LoadingWatch watch = new LoadingWatch(Fixtures.SETTINGS, loading);
  private Parameters parameters = Fixtures.PARAMETERS.with(Map.of(Parameter.LIMITER_CURRENT, 1.0));

  private void run(double seconds, double p, double q) {
    for (int i = 0; i < Fixtures.cycles(seconds); i++) {
      watch.observe(
          Fixtures.measure(image.measurement, p, q, 1), image.output.references, parameters);
    }
  }

  @Test
  void onAnInductiveLineThePartsAreTheActiveAndReactiveCurrent() {
    run(1, 0.6, -0.3);
    assertThat(loading.angleCurrent).isCloseTo(0.6, within(1e-9));
    assertThat(loading.voltageCurrent).isCloseTo(-0.3, within(1e-9));
    assertThat(loading.gridVoltage).isCloseTo(Math.hypot(1.03, 0.06), within(1e-9));
    assertThat(loading.inEvent).isFalse();
  }

  /** δ = 0.1 p grows by ω_b times the slip. */
  @Test
  void aRisingPowerShowsASlowerGrid() {
    for (double p = 0; p < 0.5; p += 10 * Fixtures.OMEGA_BASE * 0.0002 * Fixtures.PERIOD_SECONDS) {
      run(Fixtures.PERIOD_SECONDS, p, 0);
    }
    assertThat(loading.gridOmega).isCloseTo(0.9998, within(1e-6));
    assertThat(loading.inEvent).isFalse();
  }

  @Test
  void aPhaseJumpBelowTheLimitIsAnEventThatPasses() {
    run(1, 0.3, 0);
    run(1, 0.7, 0);
    assertThat(loading.inEvent).isTrue();
    run(2, 0.7, 0);
    assertThat(loading.inEvent).isFalse();
  }

  @Test
  void aLargeJumpMovesTheFrequencyNoFasterThanTheSlewLimit() {
    run(1, 0.5, 0);
    for (int i = 0; i < 50; i++) {
      double before = loading.gridOmega;
      run(Fixtures.PERIOD_SECONDS, 4, 0);
      assertThat(loading.gridOmega).isCloseTo(before, within(0.2 * Fixtures.PERIOD_SECONDS));
    }
  }

  @ParameterizedTest
  @CsvSource({"1.2, 0, false", "0, 3, true"})
  void anOverloadHidesTheGridBrieflyAndASagForAsLongAsItLasts(double p, double q, boolean sag) {
    run(0.2, p, q);
    assertThat(loading.hidesGrid).isTrue();
    run(0.2, p, q);
    assertThat(loading.sagging).isEqualTo(sag);
    assertThat(loading.hidesGrid).isEqualTo(sag);
  }

  /** 0.1 pu of q across 0.2 pu turns the angle by 0.02 rad, which would drive 0.2 pu. */
  @Test
  void aMeasuredTransientResistanceIsRatherOverestimated() {
    parameters =
        parameters.with(
            Map.of(
                Parameter.MEASURED_AT,
                1.0,
                Parameter.TRANSIENT_RESISTANCE,
                0.2,
                Parameter.INNER_CORNER,
                0.01));
    run(1, 0, 0);
    run(0.2, 0, 0.1);
    assertThat(loading.angleCurrent).isBetween(-0.26, -0.22);
  }
}
