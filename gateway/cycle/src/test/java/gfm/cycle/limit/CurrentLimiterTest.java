package gfm.cycle.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.Loading;
import gfm.cycle.stage.ProcessImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limit is 1 pu, behind 0.1 pu, and the limiter may act at 20 /s. */
class CurrentLimiterTest {
  private final ProcessImage image = Fixtures.running();
  private final Loading loading = image.assessment.loading;
  private final Demand demand = image.demand;
  private final CurrentLimiter limiter =
      new CurrentLimiter(Fixtures.SETTINGS, loading, image.output);

  CurrentLimiterTest() {
    loading.tracked = true;
    loading.limitPu = 1;
    loading.impedancePu = 0.1;
    loading.ratePerSecond = 20;
    loading.gridOmega = 1;
  }

  @Test
  void farFromTheLimitTheLawIsUntouched() {
    loading.voltageCurrent = 0.7;
    demand.omegaU = 1.001;
    demand.eU = 1.01;
    assertThat(limiter.frequency(demand)).isEqualTo(1.001);
    assertThat(limiter.voltage(demand, 1, Fixtures.PERIOD_SECONDS)).isEqualTo(1.01);
    assertThat(image.output.isHolding()).isFalse();
  }

  /** Z di/dt = ω_b (ω_u − ω_g). The current ends on the unit circle, or at the angle's reserve. */
  @ParameterizedTest
  @CsvSource({"1.02, 0, 1", "0.98, 0, -1", "1.02, 0.6, 0.8", "1.02, 1.5, 0.2"})
  void theAngleStopsAtTheLimitWithoutOvershoot(double wanted, double reactive, double active) {
    demand.omegaU = wanted;
    loading.meanVoltageCurrent = reactive;
    for (int i = 0; i < 250; i++) {
      loading.angleCurrent +=
          Fixtures.OMEGA_BASE * (limiter.frequency(demand) - 1) * Fixtures.PERIOD_SECONDS / 0.1;
      assertThat(Math.abs(loading.angleCurrent)).isLessThanOrEqualTo(Math.abs(active) + 1e-9);
    }
    assertThat(loading.angleCurrent).isCloseTo(active, within(1e-6));
  }

  /** At half of 0.2 pu/s, a slip s stops within ω_b s² / 0.2 rad. The margin is 0.4 rad. */
  @Test
  void theSlipIsOneThatTheSlewLimitCanStop() {
    loading.angleCurrent = -3;
    demand.omegaU = 1.04;
    double slip = limiter.frequency(demand) - 1;
    assertThat(Fixtures.OMEGA_BASE * slip * slip / 0.2).isCloseTo(0.4, within(1e-9));
  }

  @Test
  void theLawWaitsJustPastTheGridsFrequency() {
    loading.angleCurrent = 1;
    demand.omegaU = 1.02;
    assertThat(limiter.frequency(demand)).isEqualTo(1);
    assertThat(image.output.heldOmega).isStrictlyBetween(1.0, 1.001);
  }

  @Test
  void inASagTheAngleStandsStill() {
    loading.sagging = true;
    loading.gridOmega = 0.999;
    demand.omegaU = 1.02;
    assertThat(limiter.frequency(demand)).isEqualTo(0.999);
  }

  /** i = (E_u − V_g) / Z, so 1 pu flows at 0.1 pu above a grid of 0.7 pu. */
  @Test
  void theVoltageFollowsASagAndTheLawStaysBehind() {
    demand.eU = 1.01;
    demand.lastEU = 1;
    double sent = 1;
    for (int i = 0; i < 250; i++) {
      loading.voltageCurrent = (sent - 0.7) / 0.1;
      sent = limiter.voltage(demand, sent, Fixtures.PERIOD_SECONDS);
    }
    assertThat(sent).isCloseTo(0.8, within(1e-6));
    assertThat(image.output.heldVoltage).isEqualTo(1);
  }

  @Test
  void atTheConvertersOwnLimitTheVoltageStopsAtTheGrids() {
    loading.over = true;
    loading.voltageCurrent = 1.5;
    loading.gridVoltage = 0.9;
    assertThat(limiter.voltage(demand, 0.9, Fixtures.PERIOD_SECONDS)).isEqualTo(0.9);
  }
}
