package gfm.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.simulator.ConverterModel.Kind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The converters with a filter and firmware, against the steady states of circuit theory. */
class ConverterTest {
  private static ConverterModel model(Kind kind, double virtualX, double dp, double dq) {
    ConverterModel usual = ConverterModel.usual(kind);
    ConverterModel.Loops loops = usual.loops();
    return new ConverterModel(
        kind,
        usual.filter(),
        new ConverterModel.Loops(
            loops.currentHertz(),
            loops.voltageHertz(),
            loops.feedForward(),
            virtualX / 3,
            virtualX),
        usual.activeResistancePu(),
        new ConverterModel.OwnDroop(dp, dq, 0.005),
        1.3);
  }

  @ParameterizedTest
  @CsvSource({"CASCADE, 0, 0, 0", "CASCADE, 0.15, 0.05, 0.15", "REACTOR, 0, 0.005, 0.151"})
  void anAngleDrivesThePowerThatTheImpedancesAllow(
      Kind kind, double virtualX, double ownR, double ownX) {
    for (double x : new double[] {0.05, 0.1, 0.2, 0.5, 0.8}) {
      TestStand test = TestStand.running(model(kind, virtualX, 0, 0), 0.005, x);
      test.stand.jumpGridPhase(-0.02);
      test.run(4);
      // |i| = |e^{jδ} − 1| / |Z|
      double expected = 0.02 / Math.hypot(0.005 + ownR, x + ownX);
      assertThat(test.meansOver(0.1).current())
          .as("X = %s", x)
          .isCloseTo(expected, within(0.02 * expected));
      test.stand.takePeakCurrent();
      test.run(0.2);
      assertThat(test.stand.takePeakCurrent()).as("at rest, X = %s", x).isLessThan(1.05 * expected);
    }
  }

  @ParameterizedTest
  @EnumSource
  void itsOwnDroopsSetThePowers(Kind kind) {
    TestStand test = TestStand.running(model(kind, 0, 0.02, 0.05), 0.02, 0.3);
    test.write(Channel.FREQUENCY_REF, 50.5);
    test.write(Channel.VOLTAGE_REF, 210);
    test.run(3);
    VirtualStand.Means means = test.meansOver(0.1);
    assertThat(means.p()).isCloseTo(0.01 / 0.02, within(0.002));
    assertThat(test.read(Channel.FREQUENCY)).isCloseTo(50, within(0.002));
    double drop = kind == Kind.REACTOR ? 0.15 * means.q() + 0.005 : 0;
    assertThat(means.voltage()).isCloseTo(1.05 - 0.05 * means.q() - drop, within(0.002));
  }

  @ParameterizedTest
  @EnumSource
  void itLimitsItsCurrentInASagAndRecovers(Kind kind) {
    TestStand test = TestStand.running(model(kind, 0, 0, 0), 0.01, 0.1);
    test.run(0.2);
    test.stand.setGridVoltage(0.5);
    test.run(0.05);
    assertThat(test.meansOver(0.1).current()).isCloseTo(1.3, within(0.05));
    test.stand.setGridVoltage(1);
    test.run(1);
    assertThat(test.stand.truth().current()).isLessThan(0.02);
  }

  @ParameterizedTest
  @EnumSource
  void withTheLineOpenItHoldsItsVoltage(Kind kind) {
    TestStand test = TestStand.running(model(kind, 0, 0, 0), 0.01, 0.1);
    test.stand.setGridContactor(false);
    test.write(Channel.VOLTAGE_REF, 190);
    test.run(1);
    assertThat(test.stand.truth().voltage()).isCloseTo(0.95, within(0.001));
    assertThat(test.stand.truth().current()).isZero();
  }
}
