package gfm.cycle.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gfm.cycle.Fixtures;
import gfm.cycle.stage.Assessment;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.ProcessImage;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OscillationWatchTest {
  private final ProcessImage image = Fixtures.running();
  private final Measurement measured = image.measurement;
  private final Assessment assessed = image.assessment;
  private final Activity activity = new Activity();
  private OscillationWatch watch = new OscillationWatch(0.4);
  private double largestSwing;
  private double largestEarlySwing;

  private void run(double seconds, DoubleUnaryOperator p) {
    for (int i = 0; i < Fixtures.cycles(seconds); i++) {
      Fixtures.measure(measured, p.applyAsDouble(i * Fixtures.PERIOD_SECONDS), 0, 1);
      watch.observe(measured, activity, assessed);
      largestSwing = Math.max(largestSwing, assessed.swingPu);
      largestEarlySwing = Math.max(largestEarlySwing, assessed.earlySwingPu);
    }
  }

  /** What the filter removes just after a connection counts as usual. */
  private void connectWith(double ripplePu, double resonancePu) {
    measured.ripplePu = ripplePu;
    measured.resonancePu = resonancePu;
    measured.rippleLearned = false;
    for (int i = 0; i < 500; i++) {
      watch.observe(measured, activity, assessed);
    }
  }

  private static DoubleUnaryOperator wave(double amplitude, double perSecond, double hertz) {
    return t -> 0.5 + amplitude * Math.exp(perSecond * t) * Math.sin(2 * Math.PI * hertz * t);
  }

  /** The last whole swing before 3 s runs from the peak at 2.625 s to that at 2.875 s. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 3})
  void aGrowingOscillationIsMeasuredPeakToPeakWhateverTheRipple(double ripplePu) {
    connectWith(ripplePu, 0);
    run(3, wave(0.03, 0.8, 2));
    assertThat(largestSwing).isCloseTo(0.03 * (Math.exp(2.1) + Math.exp(2.3)), within(0.005));
  }

  @Test
  void aTrialIsWarnedBeforeTheTrip() {
    run(1.5, wave(0.05, 0.8, 2));
    assertThat(assessed.earlySwingPu).isGreaterThan(assessed.trialSwingPu);
    assertThat(largestSwing).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.5, -1, 2", "0.001, 0.5, 2"})
  void aDecayingOrTinyOscillationIsNone(double amplitude, double perSecond, double hertz) {
    run(5, wave(amplitude, perSecond, hertz));
    assertThat(largestEarlySwing).isZero();
  }

  @Test
  void theSwingsOfAProbeAreNone() {
    activity.probing = true;
    run(3, wave(0.03, 0.8, 2));
    assertThat(largestSwing).isZero();
  }

  /** The mean step of white noise is 2σ/√π, and q has none here. */
  @Test
  void noiseIsLearnedAndIsNoOscillation() {
    Random random = new Random(1);
    run(30, t -> 0.5 + 0.02 * random.nextGaussian());
    assertThat(assessed.noisePu).isCloseTo(0.02 / Math.sqrt(Math.PI), withinPercentage(10));
    assertThat(assessed.swingPu).isZero();
  }

  @Test
  void beforeTheRippleIsLearnedOneStepRaisesTheNoise() {
    connectWith(0, 0);
    measured.clean.p += 0.2;
    watch.observe(measured, activity, assessed);
    assertThat(assessed.noisePu).isGreaterThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.1", "0.4, 0"})
  void aLastingSwingCountsUnlessItIsWhatTheFilterLeaves(double ripplePu, double swingPu) {
    connectWith(ripplePu, 0);
    run(5, wave(0.05, 0, 10));
    assertThat(assessed.swingPu).isCloseTo(swingPu, within(0.002));
  }

  @ParameterizedTest
  @CsvSource({"2, 0, 0, 0.3", "0.4, 0.05, 0, 0.2", "0.4, 0, 0.3, 0.15"})
  void aTrialToleratesMoreThanTheStandAlwaysHas(
      double tripLevel, double amplitude, double resonancePu, double trialLevel) {
    watch = new OscillationWatch(tripLevel);
    connectWith(0, resonancePu);
    run(5, wave(amplitude, 0, 10));
    assertThat(assessed.trialSwingPu).isCloseTo(trialLevel, within(0.002));
  }

  @Test
  void newHarmonicsWarnAtFirstAndThenBecomeUsual() {
    connectWith(0, 0);
    measured.resonancePu = 0.3;
    run(1, t -> 0.5);
    assertThat(assessed.earlySwingPu).isGreaterThan(0.25);
    run(120, t -> 0.5);
    assertThat(assessed.earlySwingPu).isLessThan(0.01);
    assertThat(largestSwing).isZero();
  }

  @Test
  void rippleThatRisesWithTheLoadIsNone() {
    connectWith(0, 0.2);
    run(2, t -> 1);
    measured.resonancePu = 0.26;
    run(0.1, t -> 1);
    assertThat(assessed.earlySwingPu).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.05, false", "0.6, true"})
  void onlyRippleThatKeepsGrowingQuicklyCountsTowardsTheTrip(double perSecond, boolean counts) {
    connectWith(0, 0.1);
    for (int i = 0; i < 1000; i++) {
      measured.resonancePu *= Math.exp(perSecond * Fixtures.PERIOD_SECONDS);
      run(Fixtures.PERIOD_SECONDS, t -> 0.5);
    }
    assertThat(largestSwing > 0).isEqualTo(counts);
  }

  @ParameterizedTest
  @CsvSource({"0.8, false", "-0.8, true"})
  void swingsThatGrewBeforeAnEventAreNotTheGrids(double perSecond, boolean gridCaused) {
    run(1.5, wave(0.1, perSecond, 2));
    activity.gridEvent = true;
    run(Fixtures.PERIOD_SECONDS, t -> 0.5);
    assertThat(assessed.gridCaused).isEqualTo(gridCaused);
  }

  @ParameterizedTest
  @CsvSource({"0.03, false", "0.1, true"})
  void duringAGridEventOnlyALargeGrowingSwingEndsATrial(double amplitude, boolean ends) {
    activity.gridEvent = true;
    run(3, wave(amplitude, 0.3, 2));
    assertThat(largestEarlySwing > assessed.trialSwingPu).isEqualTo(ends);
  }
}
