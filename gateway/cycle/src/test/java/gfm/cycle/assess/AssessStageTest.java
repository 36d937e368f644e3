package gfm.cycle.assess;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.Fixtures;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.GridCondition;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.State;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.ProcessImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssessStageTest {
  private final ProcessImage image = Fixtures.running();
  private final Measurement measured = image.measurement;
  private final AssessStage stage = new AssessStage(Fixtures.SETTINGS, Fixtures.PLAIN, image);
  private final Inputs inputs = new Inputs();

  /** The conditions in their order. The power does not answer the probe. */
  private List<GridCondition> run(double seconds, double p) {
    List<GridCondition> seen = new ArrayList<>();
    for (int i = 0; i < Fixtures.cycles(seconds); i++) {
      Fixtures.measure(measured, p, 0, 1);
      image.output.references.omegaU = 1 + image.assessment.probeOmega;
      stage.run(inputs);
      image.demand.islanded = image.assessment.condition == GridCondition.ISLANDED;
      image.decision.formsIsland = image.demand.islanded;
      stage.update();
      inputs.change = null;
      seen.add(image.assessment.condition);
    }
    return seen.stream().distinct().toList();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, true, true, TIED",
    "0.8, 1, true, true, DISTURBED",
    "1, 1.04, true, true, DISTURBED",
    "0.09, 1, false, true, DEAD",
    "0.11, 1, false, true, UNKNOWN",
    "NaN, 1, false, true, UNKNOWN",
    "0, 1, false, false, UNKNOWN"
  })
  void withTheOutputOffTheVoltageAndFrequencyDecide(
      double voltage, double frequency, boolean locked, boolean good, GridCondition condition) {
    image.decision.state = State.IDLE;
    Fixtures.measure(measured, 0, 0, voltage).onGrid = false;
    measured.grid.frequency = frequency;
    measured.grid.locked = locked;
    measured.good = good;
    stage.run(inputs);
    assertThat(image.assessment.condition).isEqualTo(condition);
  }

  @Test
  void aLostGridIsSuspectedAndThenFound() {
    assertThat(run(1, 0.5)).containsExactly(GridCondition.TIED);
    assertThat(run(0.3, 0.2))
        .containsExactly(GridCondition.TIED, GridCondition.DISTURBED, GridCondition.ISLANDED);
    assertThat(image.assessment.probeOmega).isZero();
  }

  @Test
  void theAnswerToANewSetpointIsNoSign() {
    run(1, 0.5);
    inputs.change =
        new ActiveParameters(Fixtures.PARAMETERS.with(Map.of(Parameter.P_SET, 0.2)), null);
    assertThat(run(1, 0.2)).containsExactly(GridCondition.TIED);
  }
}
