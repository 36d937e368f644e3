package gfm.cycle.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.References;
import gfm.cycle.record.State;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.ProcessImage;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LawStageTest {
  private final ProcessImage image = Fixtures.running();
  private final Demand demand = image.demand;
  private final References sent = image.output.references;
  private final LawStage stage = new LawStage(Fixtures.SETTINGS, Fixtures.PLAIN, image);
  private final Inputs inputs = new Inputs();

  /** The references are sent as they are wanted. */
  private void run(double seconds, double p, double voltage) {
    for (int i = 0; i < Fixtures.cycles(seconds); i++) {
      Fixtures.measure(image.measurement, p, 0, voltage);
      stage.run(inputs);
      sent.omegaU = demand.omegaU;
      sent.eU = demand.eU;
      stage.update();
      image.decision.blackStart = false;
      image.decision.state = demand.connected ? State.RUNNING : image.decision.state;
    }
  }

  /** It ends at the setpoints, with both references at 1. */
  private void blackStart() {
    image.decision.state = State.SYNCHRONISING;
    image.decision.blackStart = true;
    run(2.1, 0.5, 1);
    assertThat(image.decision.state).isEqualTo(State.RUNNING);
  }

  @Test
  void withTheOutputOffTheReferencesFollowTheGrid() {
    image.decision.state = State.TRIPPED;
    image.measurement.grid.frequency = 1.002;
    run(Fixtures.PERIOD_SECONDS, 0, 0.97);
    assertThat(demand.enable).isFalse();
    assertThat(demand.omegaU).isEqualTo(1.002);
    assertThat(demand.eU).isEqualTo(0.97);
  }

  @Test
  void aBlackStartRampsFromAVisibleVoltage() {
    image.decision.state = State.SYNCHRONISING;
    image.decision.blackStart = true;
    run(1, 0, 0.3);
    assertThat(demand.eU).isCloseTo((0.05 + 1) / 2, within(1e-9));
  }

  /** ω_u = 1 + D_p (P_set − p) (1 − exp(−k11 t)) */
  @Test
  void theFrequencyMovesToTheDroopLine() {
    blackStart();
    run(0.5, 0.3, 1);
    assertThat(demand.omegaU).isCloseTo(1 + 0.002 * (1 - Math.exp(-1)), within(1e-5));
  }

  @Test
  void theLawWaitsWhereTheLimiterHoldsIt() {
    blackStart();
    image.output.heldOmega = 1.0001;
    run(5, 0, 1);
    assertThat(demand.omegaU).isCloseTo(1.0001, within(5e-5));
  }

  @Test
  void anotherOwnDroopDoesNotMoveTheReferenceThatIsSent() {
    blackStart();
    inputs.change =
        new ActiveParameters(Fixtures.PARAMETERS.with(Map.of(Parameter.OWN_DP, 0.02)), null);
    image.decision.inForce = inputs.change;
    run(Fixtures.PERIOD_SECONDS, 0.5, 1);
    assertThat(demand.ownDroopPu).isCloseTo(0.01, within(1e-6));
    assertThat(demand.omegaU + demand.ownDroopPu).isCloseTo(1, within(1e-9));
  }

  @Test
  void aRollbackReturnsToTheMeanAndNotToThePeakOfASwing() {
    blackStart();
    run(0.04, 0.5, 0.8);
    assertThat(demand.eU).isGreaterThan(1.03);
    image.decision.rolledBack = true;
    run(Fixtures.PERIOD_SECONDS, 0.5, 1);
    assertThat(demand.eU).isCloseTo(1, within(0.005));
  }

  /** The law asks for 2.5 pu/s, and may have 2. */
  @ParameterizedTest
  @CsvSource({"0.001, true", "0.03, false"})
  void aBriefSlewLimitCountsAsSaturationOnlyWithoutNoise(double noisePu, boolean saturated) {
    blackStart();
    image.assessment.noisePu = noisePu;
    run(0.02, 0.5, 0.5);
    assertThat(demand.saturated).isEqualTo(saturated);
  }
}
