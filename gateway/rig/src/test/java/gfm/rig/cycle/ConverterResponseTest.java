package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.control.StepResponse;
import gfm.rig.Bench;
import gfm.rig.OrdinaryGrids;
import gfm.standfile.StandFiles;
import org.junit.jupiter.api.Test;

class ConverterResponseTest {
  /** The second of these stands is the demo's. */
  @Test
  void everyKindReachesThePowerAndAStiffOneDoesSoAsAsked() throws Exception {
    for (String kind : OrdinaryGrids.KINDS) {
      Bench bench =
          new Bench(
                  new StandFiles(
                      "simulation: {converter: {" + kind + "}, " + OrdinaryGrids.USUAL + "}"))
              .running();
      StepResponse step = bench.step(1).smoothed(0.2);
      System.out.printf(
          "MEASURED %s: %.1f %%, %.2f s%n", kind, step.overshootPercent(), step.settlingSeconds());
      assertThat(bench.meansOver(1).p()).isCloseTo(1, within(0.005));
      if (kind.equals("kind: ideal") || kind.equals("kind: cascade")) {
        assertThat(step.overshootPercent()).isCloseTo(4.4, within(0.7));
        assertThat(step.settlingSeconds()).isCloseTo(1.06, within(0.05));
      }
    }
  }
}
