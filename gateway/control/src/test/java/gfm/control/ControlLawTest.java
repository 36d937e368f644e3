package gfm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ControlLawTest {
  private static final Droop DROOP = PaperCase.CASE_3.plant.droop();
  private static final ReferenceLimits LIMITS =
      new ReferenceLimits(new Range(0.98, 1.02), new Range(0.9, 1.1), 0.1, 1);

  private final ControlLaw law = new ControlLaw(PaperCase.CASE_3.published(), DROOP, LIMITS, 0);

  @Test
  void aChangeOfGainsMovesNeitherReference() {
    var unlimited = new ControlLaw(PaperCase.CASE_3.published(), DROOP, ReferenceLimits.NONE, 0);
    unlimited.start(1.001, 0.99, 0.9, 0.2, 0.99);
    for (PaperCase next : PaperCase.values()) {
      unlimited.retune(next.published(), DROOP);
      unlimited.step(1e-12, 0.9, 0.2, 0.99, 1.005, 1);
      assertThat(unlimited.omegaU()).isCloseTo(1.001, within(1e-9));
      assertThat(unlimited.eU()).isCloseTo(0.99, within(1e-9));
    }
  }

  @Test
  void leavesAClampAtOnceHoweverLongItHeld() {
    law.start(1, 1, 0.5, 0, 1);
    for (int i = 0; i < 10_000; i++) {
      double before = law.eU();
      law.step(0.001, 0.5, 0, 0.5, 1.005, 1);
      assertThat(law.eU() - before).isBetween(0.0, 0.001 + 1e-12);
    }
    assertThat(law.eU()).isEqualTo(1.1);
    assertThat(law.isSaturated()).isTrue();
    law.step(0.001, 0.5, 0, 1.01, 1.005, 1);
    law.step(0.001, 0.5, 0, 1.01, 1.005, 1);
    assertThat(law.eU()).isLessThan(1.1);
    assertThat(law.isSaturated()).isFalse();
  }

  @Test
  void integratesOverTheTimeThatReallyPassed() {
    law.start(1, 1, 0.5, 0, 1);
    law.step(0.001, 0.5, 0, 1, 1.005, 1.01);
    law.step(0.037, 0.5, 0, 1, 1.005, 1.01);
    assertThat(law.eU()).isCloseTo(1 + 0.037 * 13.2493 * 0.01, within(1e-12));
  }

  @Test
  void notANumberNeverReachesTheState() {
    law.start(1, 1, 0.5, 0, 1);
    assertThat(law.step(0.001, Double.NaN, 0, 1, 1.005, 1)).isFalse();
    assertThat(law.step(0.001, 0.5, 0, 1, 1.005, 1)).isTrue();
    assertThat(law.omegaU()).isCloseTo(1, within(1e-12));
  }
}
