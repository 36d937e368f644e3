package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.Signal;
import gfm.rig.Bench;
import gfm.rig.VirtualRig;
import gfm.standfile.StandFiles;
import gfm.standfile.StandReader;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The production cycle against the virtual stand's own physics, in virtual time. */
class ClosedLoopTest {
  /** Overshoot and settling time of the paper's nonlinear model, from SciPy. */
  private static final double[][] REFERENCE = {
    {25.3, 0.84}, {25.4, 1.69}, {4.4, 1.06}, {4.4, 2.12}, {4.7, 1.04}, {4.4, 1.09}, {3.8, 1.10}
  };

  @ParameterizedTest
  @CsvSource({
    "1, 0.0327, 0.9984",
    "2, 0.0327, 0.9984",
    "3, 0.0327, 0.9984",
    "4, 0.0327, 0.9984",
    "5, -0.5252, 1.0263",
    "6, 0.1835, 0.9908",
    "7, 0.2540, 0.9873"
  })
  void thePapersGainsMeetTheReferenceAtOneMillisecond(int number, double finalQ, double finalV)
      throws Exception {
    Bench bench =
        new Bench(StandFiles.paper(number, "paper").with("cycle: {period: 1 ms}", Bench.IDEAL))
            .running();
    StepResponse step = bench.step(1);
    System.out.printf(
        "MEASURED case %d: %.2f %%, %.3f s%n",
        number, step.overshootPercent(), step.settlingSeconds());
    assertThat(step.overshootPercent()).isCloseTo(REFERENCE[number - 1][0], within(1.0));
    assertThat(step.settlingSeconds()).isCloseTo(REFERENCE[number - 1][1], within(0.05));
    assertThat(bench.stand.truth().p()).isCloseTo(1, within(0.002));
    assertThat(bench.stand.truth().q()).isCloseTo(finalQ, within(0.002));
    assertThat(bench.stand.truth().voltage()).isCloseTo(finalV, within(0.0002));
  }

  @Test
  void theSampledDesignMeetsItOnEveryLink() throws Exception {
    double worstPoints = 0;
    double worstShare = 0;
    for (int number = 1; number <= 7; number++) {
      for (int period : new int[] {1, 4, 10, 20}) {
        for (int delay : new int[] {0, period}) {
          var file =
              StandFiles.paper(number, "sampled")
                  .with("cycle: {period: " + period + " ms}", Bench.IDEAL)
                  .inverter("reference-inverter", "delay: " + delay + " ms");
          StepResponse step = new Bench(file).running().step(1);
          worstPoints =
              Math.max(worstPoints, Math.abs(step.overshootPercent() - REFERENCE[number - 1][0]));
          worstShare =
              Math.max(worstShare, Math.abs(step.settlingSeconds() / REFERENCE[number - 1][1] - 1));
          assertThat(worstPoints).as(file.text()).isLessThan(1.5);
          assertThat(worstShare).as(file.text()).isLessThan(0.1);
        }
      }
    }
    System.out.printf(
        "MEASURED sampled design, worst of 56: %.2f points, %.1f %% of settling%n",
        worstPoints, 100 * worstShare);
  }

  @Test
  void thePapersGainsOvershootOnASlowLink() throws Exception {
    var file =
        StandFiles.paper(1, "paper")
            .with("cycle: {period: 20 ms}", Bench.IDEAL, "limits: {power: 2 pu}")
            .inverter("reference-inverter", "delay: 20 ms");
    assertThat(new Bench(file).running().step(1).overshootPercent()).isCloseTo(51.9, within(1.0));
  }

  @Test
  void aFallOfTheGridsFrequencyRaisesThePowerByTheDroop() throws Exception {
    Bench bench = new Bench(new StandFiles("cycle: {period: 1 ms}", Bench.IDEAL)).running();
    bench.stand.setGridFrequency(49.9 / 50);
    bench.rig.run(4);
    assertThat(bench.stand.truth().p()).isCloseTo(0.7, within(0.001));
    assertThat(bench.record().get(Signal.GRID_OMEGA)).isCloseTo(0.998, within(1e-5));
  }

  @Test
  void publishesTheExactAngleBesideTheEstimate() throws Exception {
    Bench bench = new Bench(StandFiles.paper(7, "paper").with(Bench.IDEAL)).running();
    bench.step(1);
    assertThat(bench.record().get(Signal.DELTA)).isCloseTo(0.5434, within(0.0005));
    assertThat(bench.record().get(Signal.DELTA_HAT)).isCloseTo(0.5149, within(0.0005));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
  void everyShippedCaseRunsOnTheRealisticStandUnderTheDefaultLimits(int number) throws Exception {
    Bench bench =
        new Bench(
                new VirtualRig(
                    StandReader.read(StandFiles.CONFIG.resolve("paper/case-" + number + ".yaml"))))
            .running();
    assertThat(bench.step(1).smoothed(0.04).overshootPercent())
        .isCloseTo(REFERENCE[number - 1][0], within(2.0));
    assertThat(bench.step(0.5).to()).isCloseTo(0.5, within(0.002));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-dq", "-phasors", "-powers", "-breaker"})
  void everyMeasurementSetClosesTheLoop(String variant) throws Exception {
    Bench bench =
        new Bench(StandFiles.paper(5, "sampled").inverter("reference-inverter" + variant, ""))
            .running();
    double overshoot = 0;
    for (int i = 0; i < 3; i++) { // Noise moves a single step's peak by half a point.
      bench.step(0.5);
      overshoot += bench.step(1).smoothed(0.04).overshootPercent() / 3;
    }
    assertThat(overshoot).isCloseTo(4.7, within(1.0));
    assertThat(bench.stand.truth().q()).isCloseTo(-0.525, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, -0.01})
  void theResistivePairingHoldsItsDroops(double dq) throws Exception {
    Bench bench =
        new Bench(
                new StandFiles(
                    "line: {resistance: 0.1 pu, reactance: 0 pu}",
                    "droop: {pairing: p-V/q-f, dp: 0.05, dq: " + dq + "}",
                    Bench.IDEAL))
            .running();
    assertThat(bench.stand.truth().p()).isCloseTo(0.1685, within(0.001));
    bench.stand.setGridFrequency(0.999);
    bench.rig.run(4);
    assertThat(bench.stand.truth().q()).isCloseTo(0.001 / dq, within(0.001));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method: lqr",
        "method: vsg",
        "method: vsg, inertia: 3 s, damping-factor: 20",
        "method: manual, gains: [[1, 0, 0.02], [0, 10, 0]]"
      })
  void eachOtherMethodRespondsAsItsAnalysisPredicts(String design, @TempDir Path directory)
      throws Exception {
    // The analysis knows nothing of a register's steps, and LQR peaks just outside the 2 % band.
    String fine =
        StandFiles.profile(
            directory,
            "reference-inverter",
            "address: 102, type: uint16, scale: 0.01",
            "address: 110, type: float32");
    Bench bench =
        new Bench(
                new StandFiles(
                        "design: {" + design + "}",
                        "simulation: {noise: 0 pu, inner-lag: 0 ms}",
                        "limits: {slew: {frequency: 10 pu/s}}")
                    .inverter(fine, ""))
            .running();
    StepResponse predicted = bench.tuner.preview(Map.of(), false).analysis().orElseThrow().step();
    StepResponse measured = bench.step(1);
    assertThat(measured.overshootPercent()).isCloseTo(predicted.overshootPercent(), within(0.3));
    assertThat(measured.settlingSeconds()).isCloseTo(predicted.settlingSeconds(), within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 50.005, 49.9967})
  void aCoarseRegisterLeavesNoDeadBand(double gridHertz, @TempDir Path directory) throws Exception {
    String profile =
        StandFiles.profile(
            directory,
            "reference-inverter",
            "type: uint32, scale: 0.00001",
            "type: uint16, scale: 0.01");
    Bench bench =
        new Bench(
                new StandFiles("simulation: {noise: 0 pu, grid-frequency: " + gridHertz + " Hz}")
                    .inverter(profile, ""))
            .running();
    StepResponse step = bench.step(1);
    System.out.printf(
        "MEASURED 0.01 Hz register at %s Hz: %.2f %%, p error %.5f%n",
        gridHertz, step.overshootPercent(), step.to() - 1 + 2 * (gridHertz - 50));
    assertThat(step.overshootPercent()).isCloseTo(4.4, within(1.5));
    assertThat(step.to()).isCloseTo(1 - 2 * (gridHertz - 50), within(0.001));
  }

  @Test
  void aSlewLimitThatHoldsForTenSecondsLeavesNoWindUp() throws Exception {
    Bench bench =
        new Bench(
                new StandFiles(
                    "limits: {slew: {voltage: 0.003 pu/s}, saturation: 30 s}", Bench.IDEAL))
            .running();
    bench.set(Parameter.V_SET, 1.048);
    DoubleSummaryStatistics volts = new DoubleSummaryStatistics();
    bench.station.monitor().onRecord(record -> volts.accept(record.get(Signal.V)));
    assertThat(
            bench.await(
                () -> Math.abs(bench.record().get(Signal.E2)) < 3e-4 && volts.getCount() > 10, 20))
        .isGreaterThan(10);
    bench.rig.run(3);
    assertThat(volts.getMax()).isCloseTo(bench.stand.truth().voltage(), within(1e-4));
  }
}
