package gfm.cycle.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridTrackerTest {
  private final GridEstimate grid = new GridEstimate();
  private final GridTracker tracker = new GridTracker(Fixtures.SETTINGS.bases(), false, grid);
  private final Sample sample = new Sample();

  private void open(double voltage, double frequency) {
    Fixtures.fill(sample, 0, 0, voltage).frequency = frequency;
    tracker.observeOpen(sample, Fixtures.PERIOD_SECONDS);
  }

  private void hold(double seconds, double voltage) {
    for (int i = 0; i < Fixtures.cycles(seconds); i++) {
      open(voltage, 1);
    }
  }

  @Test
  void aStepIsFollowedAtOnceAndMustSettleAgain() {
    hold(1, 1);
    hold(0.3, 0.9);
    assertThat(grid.voltage).isEqualTo(0.9);
    assertThat(grid.waitingFor()).isEqualTo(StartWait.GRID_VOLTAGE);
    hold(0.2, 0.9);
    assertThat(grid.locked).isTrue();
  }

  @Test
  void oneSlightlyWrongReadingIsAveraged() {
    hold(1, 1);
    open(1.02, 1);
    assertThat(grid.voltage).isCloseTo(1, within(0.001));
  }

  @Test
  void aMovingFrequencyIsNotLocked() {
    hold(1, 1);
    open(1, 1.002);
    assertThat(grid.waitingFor()).isEqualTo(StartWait.GRID_FREQUENCY);
  }

  @ParameterizedTest
  @CsvSource({"0.03, 0.009", "0.15, 0.03"})
  void noiseIsAveragedAndDoesNotDelayAStartForLong(double noisePu, double errorPu) {
    Random random = new Random(1);
    for (int i = 0; i < Fixtures.cycles(30); i++) {
      open(1 + noisePu * random.nextGaussian(), 1);
      if (i > Fixtures.cycles(3)) {
        assertThat(grid.locked).isTrue();
        assertThat(grid.voltage).isCloseTo(1, within(errorPu));
      }
    }
  }
}
