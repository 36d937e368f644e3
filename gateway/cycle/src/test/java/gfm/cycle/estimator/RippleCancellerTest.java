package gfm.cycle.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import org.junit.jupiter.api.Test;

/** The signal is 0.5 pu, with the ripple of an unbalance. */
class RippleCancellerTest {
  private double intervalSeconds = Fixtures.PERIOD_SECONDS;
  private RippleCanceller canceller = new RippleCanceller(intervalSeconds, 0.01);
  private double angle = 0.3;

  /** The largest error of the cleaned samples. */
  private double run(double seconds, double ripplePu) {
    double largest = 0;
    for (double t = 0; t < seconds; t += intervalSeconds) {
      angle += Fixtures.OMEGA_BASE * intervalSeconds;
      canceller.advance(angle, intervalSeconds);
      double cleaned = canceller.channel(0).clean(0.5 + ripplePu * Math.cos(2 * angle));
      largest = Math.max(largest, Math.abs(cleaned - 0.5));
    }
    return largest;
  }

  @Test
  void itLearnsQuicklyAfterARestart() {
    run(0.1, 0.2);
    assertThat(run(0.1, 0.2)).isLessThan(0.01);
  }

  @Test
  void rippleThatHasGoneIsNotSubtractedForLong() {
    run(3, 0.2);
    run(0.1, 0);
    assertThat(run(0.1, 0)).isLessThan(0.01);
  }

  @Test
  void slowSamplesDoNotTakeAStepForRipple() {
    intervalSeconds = 0.043;
    canceller = new RippleCanceller(intervalSeconds, 0.01);
    run(30, 0);
    canceller.advance(angle + Fixtures.OMEGA_BASE * intervalSeconds, intervalSeconds);
    canceller.channel(0).clean(1.5);
    assertThat(canceller.channel(0).swing(-1)).isLessThan(0.6);
  }

  /** Samples in step with the ripple see it as an offset, which could as well be a real one. */
  @Test
  void theMeanOfTheSamplesIsKept() {
    run(3, 0.2);
    angle = 0;
    double cleaned = 0;
    for (int i = 0; i < 2000; i++) {
      canceller.advance(angle, Fixtures.PERIOD_SECONDS);
      cleaned = canceller.channel(0).clean(0.7 + 1e-3 * (i % 2));
    }
    assertThat(cleaned).isCloseTo(0.7, within(0.005));
  }
}
