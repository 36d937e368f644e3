package gfm.cycle.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.record.Sample;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Measurement;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stand is p = p0 + K φ, where φ is the angle that the probe has turned. */
class GridLossWatchTest {
  private final Measurement measured = Fixtures.running().measurement;
  private final Activity activity = new Activity();
  private final Random random = new Random(1);
  private GridLossWatch watch = watch(Settings.GridProbe.ON_SUSPICION);
  private double intervalSeconds = Fixtures.PERIOD_SECONDS;
  private double puPerRadian = 10;
  private double noisePu;
  private double angle;
  private double lowestPu;
  private double highestPu;
  private double turningSeconds;
  private double probingSeconds;

  private static GridLossWatch watch(Settings.GridProbe mode) {
    var watch = new GridLossWatch(Fixtures.settings(Fixtures.LIMITS, mode), Fixtures.WITH_BREAKER);
    watch.begin(0);
    return watch;
  }

  /** How long it took to find the grid lost; infinite if it did not. */
  private double run(double seconds, double p0) {
    for (double t = 0; t < seconds; t += intervalSeconds) {
      double offset = watch.omegaOffset(intervalSeconds);
      activity.omegaU = 1 + offset;
      angle += Fixtures.OMEGA_BASE * offset * intervalSeconds;
      lowestPu = Math.min(lowestPu, puPerRadian * angle);
      highestPu = Math.max(highestPu, puPerRadian * angle);
      turningSeconds += offset == 0 ? 0 : intervalSeconds;
      probingSeconds += watch.isProbing() ? intervalSeconds : 0;
      double p = p0 + puPerRadian * angle + noisePu * random.nextGaussian();
      Fixtures.measure(measured, p, noisePu * random.nextGaussian(), 1);
      measured.intervalSeconds = intervalSeconds;
      measured.usualIntervalSeconds = intervalSeconds;
      if (watch.isLost(measured, activity, Fixtures.PARAMETERS)) {
        return t;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  @ParameterizedTest
  @CsvSource({"0, 0.25", "0.02, 0.7"})
  void aJumpIntoAnIslandIsFound(double noise, double withinSeconds) {
    noisePu = noise;
    watch.begin(noise);
    assertThat(run(1, 0.5)).isInfinite();
    puPerRadian = 0;
    assertThat(run(2, 0.2)).isLessThan(withinSeconds);
  }

  @Test
  void aGridAnswersOneSmallProbeTowardsLessPower() {
    run(1, 0.5);
    assertThat(run(3, 0.8)).isInfinite();
    assertThat(lowestPu).isCloseTo(-0.05, within(0.002));
    assertThat(highestPu).isLessThan(0.002);
    assertThat(turningSeconds).isCloseTo(0.1, within(0.01));
    assertThat(probingSeconds).as("with the ringing after it").isCloseTo(0.25, within(0.01));
  }

  @Test
  void noNoiseMakesTheProbeLargeOnAGrid() {
    watch.begin(0.1);
    run(1, 0.5);
    assertThat(run(3, 0.9)).isInfinite();
    assertThat(lowestPu).isBetween(-0.15, -0.06);
  }

  @ParameterizedTest
  @CsvSource({"REGULAR, true", "ON_SUSPICION, false", "OFF, false"})
  void onlyARegularProbeFindsAMatchedIsland(Settings.GridProbe mode, boolean found) {
    watch = watch(mode);
    puPerRadian = 0;
    assertThat(run(2, 0.5) < 2).isEqualTo(found);
  }

  @Test
  void aConverterAtItsOwnLimitIsNotProbed() {
    run(1, 0.5);
    puPerRadian = 0;
    activity.currentLimited = true;
    assertThat(run(1, 1.2)).isInfinite();
    assertThat(turningSeconds).isZero();
  }

  /** An own droop of 5 % looks like 1.5 pu to a wave of 30 grid cycles. */
  @Test
  void aSlowDeviceMayAnswerWeakly() {
    intervalSeconds = 0.1;
    puPerRadian = 0.45;
    run(3, 0.5);
    assertThat(run(10, 0.8)).isInfinite();
    assertThat(turningSeconds).isPositive();
  }

  /**
   * An inverter that says it has stopped gets no verdict, so only the probe's own bounds end it.
   */
  @ParameterizedTest
  @CsvSource({"0.06, 0.002, 1.6", "1, 0.01, 1.6", "0.2, 0.02, 0.3"})
  void aProbeWithoutAVerdictEndsAndSoonerInATransient(
      double load, double scatterPu, double seconds) {
    run(1, 0.5);
    measured.raw.stopped = true;
    puPerRadian = 0;
    run(0.08, load);
    noisePu = scatterPu;
    run(5, load);
    assertThat(turningSeconds).isCloseTo(seconds, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 200, 400})
  void onALineFarStrongerThanItsNameplateTheProbesDoNotGoOn(double strength) {
    puPerRadian = strength;
    run(1, 0.5);
    assertThat(run(20, 0.8)).isInfinite();
    assertThat(turningSeconds).isBetween(0.09, 1.0);
  }

  /** The inverter says that it has stopped for the first eight waves, which get no verdict. */
  @Test
  void weakWavesFromLongAgoDoNotOutweighTheGridsAnswer() {
    run(1, 0.5);
    measured.raw.stopped = true;
    puPerRadian = 0.3;
    run(0.9, 0.8);
    measured.raw.stopped = false;
    puPerRadian = 0.7;
    assertThat(run(3, 0.8)).isInfinite();
  }

  @Test
  void aBreakerIsOpenAfterThreeSamples() {
    Sample open = new Sample();
    assertThat(
            List.of(
                watch.hasBreakerOpened(open),
                watch.hasBreakerOpened(open),
                watch.hasBreakerOpened(open)))
        .containsExactly(false, false, true);
  }
}
