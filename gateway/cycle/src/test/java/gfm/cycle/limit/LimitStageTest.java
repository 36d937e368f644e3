package gfm.cycle.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.References;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.ProcessImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitStageTest {
  private final ProcessImage image = Fixtures.running();
  private final Demand demand = image.demand;
  private final References sent = image.output.references;
  private final LimitStage stage = new LimitStage(Fixtures.SETTINGS, Fixtures.PLAIN, image);
  private final Inputs inputs = new Inputs();

  private void run(int cycles) {
    for (int i = 0; i < cycles; i++) {
      stage.run(inputs);
    }
  }

  private void disable() {
    image.assessment.gridSeen = true;
    run(1);
    demand.enable = false;
    demand.regulating = false;
  }

  @Test
  void anExcitationKeepsToTheSlewLimitsAndTheClamps() {
    demand.addedOmega = 1;
    demand.addedVoltage = -1;
    run(1);
    assertThat(sent.omegaU).isCloseTo(1 + 0.2 * Fixtures.PERIOD_SECONDS, within(1e-12));
    assertThat(sent.eU).isCloseTo(1 - 2 * Fixtures.PERIOD_SECONDS, within(1e-12));
    run(100);
    assertThat(sent.omegaU).isEqualTo(1.04);
    assertThat(sent.eU).isEqualTo(0.8);
  }

  @Test
  void limitingIsReportedThroughShortPauses() {
    image.assessment.loading.tracked = true;
    image.assessment.loading.gridOmega = 1;
    demand.omegaU = 1.01;
    run(1);
    demand.omegaU = 1;
    run(Fixtures.cycles(0.2));
    assertThat(image.output.limiting).isTrue();
    run(Fixtures.cycles(0.1));
    assertThat(image.output.limiting).isFalse();
  }

  @Test
  void theOutputIsOffAfterThreeSamplesThatShowIt() {
    disable();
    Fixtures.fill(inputs.sample, 0, 0, 1).stopped = true;
    run(2);
    assertThat(image.output.off).isFalse();
    run(1);
    assertThat(image.output.off).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, Double.NaN})
  void aCurrentThatStaysSilencesTheHeartbeat(double p) {
    disable();
    Fixtures.fill(inputs.sample, p, 0, 1).stopped = true;
    run(Fixtures.cycles(0.49));
    assertThat(sent.silent).isFalse();
    run(Fixtures.cycles(0.02));
    assertThat(sent.silent).isTrue();
  }
}
