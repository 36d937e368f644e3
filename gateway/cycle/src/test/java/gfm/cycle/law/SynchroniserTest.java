package gfm.cycle.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.estimator.Angles;
import gfm.cycle.estimator.GridEstimate;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import gfm.cycle.stage.Demand;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The inverter follows its references at once. The window is 0.0025 rad and 0.0025 pu. */
class SynchroniserTest {
  private final Synchroniser synchroniser = new Synchroniser(Fixtures.SETTINGS);
  private final GridEstimate grid = new GridEstimate();
  private final Demand demand = new Demand();
  private final Sample sample = new Sample();
  private final Random random = new Random(1);
  private double gridAngle;
  private double ahead;
  private double leastAhead;
  private double noisePu;
  private double rippleRadians;

  SynchroniserTest() {
    grid.voltage = 1;
    grid.locked = true;
    grid.forward = true;
  }

  private StartWait sample() {
    gridAngle += Fixtures.OMEGA_BASE * Fixtures.PERIOD_SECONDS;
    sample.gridVoltage = 1;
    sample.gridAngleRadians = Angles.wrap(gridAngle + rippleRadians * Angles.sin(2 * gridAngle));
    sample.voltage = demand.eU + noisePu * random.nextGaussian();
    sample.angleRadians = Angles.wrap(gridAngle + ahead + noisePu * random.nextGaussian());
    return synchroniser.steer(sample, grid, Fixtures.PERIOD_SECONDS, demand);
  }

  /** How long it took until the breaker may close. */
  private double synchronise() {
    double seconds = 0;
    for (; seconds < 20 && sample() != StartWait.NOTHING; seconds += Fixtures.PERIOD_SECONDS) {
      double slip = synchroniser.wantedFrequency(grid) - 1;
      assertThat(slip).isCloseTo(0, within(0.0105));
      ahead += Fixtures.OMEGA_BASE * slip * Fixtures.PERIOD_SECONDS;
      leastAhead = Math.min(leastAhead, ahead);
    }
    return seconds;
  }

  @Test
  void itPullsInFromAfarWithLittleSlipOrOvershoot() {
    ahead = 3;
    demand.eU = 0.9;
    assertThat(synchronise()).isLessThan(4);
    assertThat(ahead).isCloseTo(0, within(0.0025));
    assertThat(demand.eU).isCloseTo(1, within(0.0025));
    assertThat(leastAhead).isGreaterThan(-0.02);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.004, 0.02})
  void noiseWiderThanTheWindowIsAveraged(double noise) {
    noisePu = noise;
    ahead = 0.3;
    assertThat(synchronise()).isLessThan(4);
    assertThat(ahead).isCloseTo(0, within(0.005));
  }

  /** There the ripple flips the angle between π and −π, which must not be learned. */
  @Test
  void fromOppositionOnADistortedGridItEndsInsideTheWindow() {
    ahead = 3.14;
    rippleRadians = 0.05;
    synchronise();
    assertThat(Angles.wrap(ahead)).isCloseTo(0, within(0.0025));
  }

  @Test
  void oneSampleJustOutsideIsNoise() {
    synchronise();
    ahead = 0.02;
    assertThat(sample()).isEqualTo(StartWait.NOTHING);
  }

  @Test
  void oneSampleFarOutsideIsNoNoise() {
    synchronise();
    ahead = 0.045;
    assertThat(sample()).isEqualTo(StartWait.ANGLE);
  }

  @ParameterizedTest
  @CsvSource({"true, NOTHING", "false, ANGLE"})
  void aCommandToCloseIsKeptJustOutsideTheWindow(boolean closing, StartWait wait) {
    synchronise();
    demand.closeBreaker = closing;
    ahead = 0.005;
    for (int i = 0; i < 100; i++) {
      sample();
    }
    assertThat(sample()).isEqualTo(wait);
  }
}
