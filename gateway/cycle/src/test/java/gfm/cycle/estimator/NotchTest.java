package gfm.cycle.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import org.junit.jupiter.api.Test;

class NotchTest {
  private final Notch notch = new Notch(Fixtures.OMEGA_BASE, 0.3);

  @Test
  void itRemovesItsFrequencyAndKeepsTheMean() {
    double out = 0;
    for (int i = 0; i < 100; i++) {
      out =
          notch.filter(
              0.5 + Math.cos(Fixtures.OMEGA_BASE * Fixtures.PERIOD_SECONDS * i),
              Fixtures.PERIOD_SECONDS);
    }
    assertThat(out).isCloseTo(0.5, within(1e-5));
  }

  @Test
  void whereTheFrequencyFoldsNearZeroAStepPassesAtOnce() {
    assertThat(notch.filter(1, 0.021)).isEqualTo(1);
  }
}
