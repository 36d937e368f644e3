package gfm.cycle.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OwnDroopCompensatorTest {
  private static final Parameters DROOP = Fixtures.PARAMETERS.with(Map.of(Parameter.OWN_DP, 0.02));

  private final OwnDroopCompensator compensator = new OwnDroopCompensator();

  /** At no load, the converter runs this much faster than the reference that it is sent. */
  private double offsetAfter(double seconds, double errorPu) {
    for (int i = 0; i < Fixtures.cycles(seconds); i++) {
      compensator.observe(0, errorPu + compensator.offsetPu(DROOP), Fixtures.PERIOD_SECONDS, DROOP);
    }
    return compensator.offsetPu(DROOP);
  }

  @Test
  void aCorruptPowerMovesTheFrequencyByLittle() {
    for (int i = 0; i < 500; i++) {
      compensator.observe(9, 0, Fixtures.PERIOD_SECONDS, DROOP);
    }
    assertThat(compensator.offsetPu(DROOP)).isCloseTo(0.04, within(1e-6));
  }

  @Test
  void theTrimFindsTheErrorButNotFromOneSample() {
    assertThat(offsetAfter(Fixtures.PERIOD_SECONDS, 0.001)).isCloseTo(0, within(1e-5));
    assertThat(offsetAfter(200, 0.001)).isCloseTo(-0.001, within(1e-6));
    assertThat(offsetAfter(100, -0.001)).as("after a drift").isCloseTo(0.001, within(5e-5));
  }

  @Test
  void theTrimCorrectsNoMoreThanASensorsOffset() {
    assertThat(offsetAfter(20, 0.01)).isCloseTo(-0.15 * 0.02, within(1e-9));
  }
}
