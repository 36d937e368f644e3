package gfm.cycle.assess;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.Fixtures;
import gfm.cycle.assess.PassiveIslandDetector.Sign;
import gfm.cycle.stage.Measurement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each power below is the mean of one block of 40 ms. */
class PassiveIslandDetectorTest {
  private final PassiveIslandDetector detector = new PassiveIslandDetector(Fixtures.SETTINGS);
  private final Measurement measured = Fixtures.running().measurement;
  private double omegaU = 1;
  private double droop = 0.01;
  private double noisePu;
  private double rawShare = 1;

  private List<Sign> blocks(double... powers) {
    List<Sign> signs = new ArrayList<>();
    for (double p : powers) {
      Fixtures.measure(measured, p, 0, 1).raw.p = p - (1 - rawShare) * (p - 0.5);
      for (int i = 0; i < 9; i++) {
        assertThat(detector.observe(measured, omegaU, droop, noisePu)).isEqualTo(Sign.NONE);
      }
      signs.add(detector.observe(measured, omegaU, droop, noisePu));
    }
    return signs;
  }

  private List<Sign> ramp(double first, double step, int count) {
    double[] powers = new double[count];
    Arrays.setAll(powers, i -> first + i * step);
    return blocks(powers);
  }

  private List<Sign> hold(double p, int count) {
    return ramp(p, 0, count);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0", "0.4, 0.03", "0.06, 0.009"})
  void aJumpThatStaysIsSuspectInTheNextBlock(double jump, double drift) {
    hold(0.5, 25);
    assertThat(ramp(0.5 + jump, drift, 2)).containsExactly(Sign.NONE, Sign.SUSPECT);
  }

  @Test
  void aJumpThatComesBackIsNoSign() {
    hold(0.5, 25);
    assertThat(blocks(0.8, 0.7, 0.62, 0.56, 0.52, 0.5, 0.5, 0.5)).containsOnly(Sign.NONE);
  }

  @ParameterizedTest
  @CsvSource({"0.04, 0", "0.08, 0.05"})
  void aJumpThatIsSmallOrWithinTheNoiseIsNoSign(double jump, double noise) {
    noisePu = noise;
    hold(0.5, 25);
    assertThat(hold(0.5 + jump, 10)).containsOnly(Sign.NONE);
  }

  @Test
  void aJumpOfTheFilterAloneIsNoSign() {
    hold(0.5, 25);
    rawShare = 0.1;
    assertThat(hold(0.8, 10)).containsOnly(Sign.NONE);
  }

  @Test
  void anExpectedJumpIsNoSignButALaterOneIs() {
    hold(0.5, 25);
    detector.expect(0, 0.45);
    assertThat(hold(0.8, 40)).containsOnly(Sign.NONE);
    assertThat(hold(0.5, 2)).endsWith(Sign.SUSPECT);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 13, 14, 15, 16})
  void theEndOfARampIsNoSign(int length) {
    hold(0.2, 25);
    ramp(0.24, 0.04, length);
    assertThat(hold(0.2 + 0.04 * length, 10)).containsOnly(Sign.NONE);
  }

  /** In a ramp ω_u is not the grid's frequency, so the angle proves nothing. */
  @Test
  void aFallToZeroFromARampIsSuspectButNotCertain() {
    hold(1.2, 25);
    ramp(1.12, -0.08, 13);
    omegaU = 1.02;
    assertThat(hold(0, 9)).contains(Sign.SUSPECT).doesNotContain(Sign.OPEN_LINE);
  }

  @Test
  void aWideSwingThatEndsAtOnceIsReported() {
    hold(0.5, 25);
    assertThat(blocks(0.8, 0.2, 0.8, 0.2, 0.8, 0.2, 0.8, 0.2, 0.8, 0.2, 0.8))
        .containsOnly(Sign.NONE);
    assertThat(hold(0.5, 3)).endsWith(Sign.SWING_ENDED);
  }

  /** A slip of 0.0006 pu turns the angle by 0.05 rad in 6.6 blocks. The sensors show 0.01 pu. */
  @ParameterizedTest
  @CsvSource({
    "0.5, 0, 0.01, 4",
    "0.5, 0, 0.0006, 7",
    "0.5, 0.045, 0.0006, 7",
    "0.5, 0, 0.0002, -1",
    "0.08, 0, 0.01, -1"
  })
  void aLoadThatVanishesWhileTheAngleTurnsIsAnOpenLine(
      double load, double probePu, double slipPu, int block) {
    hold(load, 25);
    hold(load + probePu, 2);
    omegaU += slipPu;
    assertThat(hold(0.01, 10).indexOf(Sign.OPEN_LINE)).isEqualTo(block);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 0.002, true", "0.05, 0.002, false", "0.001, 0.0003, false"})
  void powerThatIgnoresTheFrequencyIsSuspect(double dp, double movePu, boolean suspect) {
    droop = dp;
    hold(0.5, 25);
    omegaU += movePu;
    assertThat(hold(0.5, 9)).containsOnly(Sign.NONE);
    assertThat(hold(0.5, 3).contains(Sign.SUSPECT)).isEqualTo(suspect);
  }
}
