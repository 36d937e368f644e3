package gfm.cycle.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.control.Line;
import gfm.cycle.Fixtures;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.stage.Demand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stand is p = p0 + K φ, where φ is the angle that the proof has turned. */
class ConnectionProofTest {
  private final Demand demand = new Demand();
  private final Sample sample = new Sample();
  private ConnectionProof proof = new ConnectionProof(Fixtures.SETTINGS, Fixtures.PLAIN, demand);
  private double angle;
  private double largestAngle;

  /** How long the proof took; infinite if there was none. */
  private double run(double seconds, double p0, double puPerRadian) {
    for (int i = 0; i < Fixtures.cycles(seconds); i++) {
      double offset = proof.omegaOffset(Fixtures.LINE, Fixtures.PERIOD_SECONDS);
      angle += Fixtures.OMEGA_BASE * offset * Fixtures.PERIOD_SECONDS;
      largestAngle = Math.max(largestAngle, angle);
      Fixtures.fill(sample, p0 + puPerRadian * angle, 0, 1);
      if (proof.observe(
              sample, 1 + offset, Fixtures.LINE, Fixtures.PERIOD_SECONDS, Fixtures.PERIOD_SECONDS)
          == StartWait.NOTHING) {
        return i * Fixtures.PERIOD_SECONDS;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  @Test
  void aCurrentProvesItInTwoSamples() {
    assertThat(run(1, 0.2, 0)).isEqualTo(Fixtures.PERIOD_SECONDS);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.02", "0.05, 0.08"})
  void aCurrentThatIsSmallOrNearTheNoiseProvesNothing(double noisePu, double currentPu) {
    for (int i = 0; i < 250; i++) {
      proof.rest(Fixtures.fill(sample, noisePu, 0, 1));
    }
    assertThat(run(1, currentPu, 0)).isInfinite();
    assertThat(Math.sqrt(demand.flowingSquarePu)).isGreaterThan(currentPu);
  }

  @ParameterizedTest
  @CsvSource({"1, true", "0.1, false"})
  void thePowerMustAnswerLikeAGrid(double puPerRadian, boolean proven) {
    assertThat(run(0.5, 0, puPerRadian) < 0.5).isEqualTo(proven);
  }

  @Test
  void aLateBreakerIsNotHiddenByTheWavesBeforeIt() {
    proof =
        new ConnectionProof(
            Fixtures.SETTINGS, new InverterCapabilities(true, true, true, true, false), demand);
    assertThat(run(8, 0, 0)).isInfinite();
    assertThat(run(5, 0, 1)).isLessThan(1.3);
  }

  /** On this line 0.012 pu is 0.0012 rad each way, and 0.1 pu/s is 0.01 rad/s. */
  @Test
  void withoutAnAnswerTheProbeGrowsAndThenTheAngleCreeps() {
    run(1, 0, 0);
    assertThat(largestAngle).isBetween(0.006, 0.0072);
    run(3, 0, 0);
    assertThat(largestAngle).isCloseTo(0.03 + 0.0072, within(0.001));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 1.9, 0", "0.1, 2.75, 0.025", "0.1, 9, 0.05", "0.004, 4.9, 0", "0.004, 9, 0.05"})
  void atLastTheVoltageIsRaisedGentlyAndNotFar(
      double intervalSeconds, double seconds, double raisedPu) {
    run(seconds, 0, 0);
    assertThat(proof.voltageOffset(new Line(0, 1), intervalSeconds))
        .isCloseTo(raisedPu, within(0.0002));
  }
}
