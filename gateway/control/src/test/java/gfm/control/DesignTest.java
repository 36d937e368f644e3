package gfm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DesignTest {
  private static final Sampling FAST = new Sampling(0.001, 0, 0);
  private static final Plant STAND = PaperCase.CASE_3.plant;
  private static final Method PAPER = new Method.Paper(PaperCase.CASE_3.spec);

  private static Design design(Plant plant, Method method) throws DesignException {
    return Design.of(plant, PaperCase.SETPOINTS, FAST, method);
  }

  @ParameterizedTest
  @EnumSource
  void reproducesThePapersTable(PaperCase paper) throws Exception {
    Design design = design(paper.plant, new Method.Paper(paper.spec));
    AngleEstimate estimate = design.tuning().estimate();
    double[] computed =
        DoubleStream.concat(
                DoubleStream.of(estimate.kp(), estimate.kq()),
                Arrays.stream(design.tuning().gains().toArray()))
            .toArray();
    assertThat(computed).containsExactly(paper.table, within(0.0005));
    OperatingPoint point = design.model().point();
    assertThat(new double[] {point.deltaRadians(), point.voltage(), design.model().fc()})
        .containsExactly(Arrays.copyOf(paper.reference, 3), within(0.0001));
  }

  @Test
  void placesThePolesAskedForOnRandomPlants() throws Exception {
    var random = new SplittableRandom(1);
    for (int i = 0; i < 500; i++) {
      Plant plant =
          new Plant(
              STAND.bases(),
              new Line(random.nextDouble(0.15), random.nextDouble(0.05, 0.6)),
              new Droop(
                  Droop.Pairing.P_F_Q_V, random.nextDouble(0.002, 0.05), random.nextDouble(0.1)),
              Grid.NOMINAL);
      var spec =
          new PoleSpec(
              random.nextDouble(0.2, 0.99), random.nextDouble(0.6, 5), random.nextDouble(10, 60));
      Design design = design(plant, new Method.Paper(spec));
      List<Complex> poles = design.model().poles(design.tuning().gains());
      assertThat(poles.get(0).damping()).as("%s", plant).isCloseTo(spec.damping(), within(1e-6));
      assertThat(poles.get(0).re()).isCloseTo(-4 / spec.settlingSeconds(), within(1e-6));
      assertThat(poles.get(2).re()).isCloseTo(-spec.thirdPole(), within(1e-6));
    }
  }

  @Test
  void sensitivitiesMatchFiniteDifferencesAndThePowerFlowInverts() {
    var random = new SplittableRandom(2);
    double h = 1e-6;
    for (int i = 0; i < 1000; i++) {
      var line = new Line(random.nextDouble(0.3), random.nextDouble(0.02, 0.6));
      double d = random.nextDouble(-1, 1);
      double v = random.nextDouble(0.8, 1.2);
      double g = random.nextDouble(0.8, 1.2);
      Sensitivities s = line.sensitivities(d, v, g);
      assertThat(new double[] {s.kpDelta(), s.kpV(), s.kqDelta(), s.kqV()})
          .containsExactly(
              new double[] {
                (line.p(d + h, v, g) - line.p(d - h, v, g)) / (2 * h),
                    (line.p(d, v + h, g) - line.p(d, v - h, g)) / (2 * h),
                (line.q(d + h, v, g) - line.q(d - h, v, g)) / (2 * h),
                    (line.q(d, v + h, g) - line.q(d, v - h, g)) / (2 * h)
              },
              within(1e-6));
      assertThat(line.angleRadians(line.p(d, v, g), line.q(d, v, g), v)).isCloseTo(d, within(1e-9));
      assertThat(line.gridVoltage(line.p(d, v, g), line.q(d, v, g), v)).isCloseTo(g, within(1e-9));
    }
  }

  @Test
  void gramiansDeterminantFollowsFc() throws Exception {
    LinearModel model = LinearModel.at(PaperCase.CASE_5.plant, PaperCase.SETPOINTS);
    assertThat(new SimpleMatrix(model.gramian(2)).determinant())
        .isCloseTo(
            Math.pow(100 * Math.PI, 4) * model.fc() * model.fc() * 32 / 12, withinPercentage(1e-6));
  }

  @Test
  void overshootAndDampingConvertBothWays() {
    assertThat(PaperCase.CASE_1.spec.overshootPercent()).isCloseTo(25.4, within(0.05));
    assertThat(PoleSpec.dampingFor(4.325)).isCloseTo(0.707, within(1e-4));
    assertThat(PoleSpec.dampingFor(0)).isEqualTo(1);
  }

  @Test
  void lqrMatchesScipy() throws Exception {
    assertThat(design(STAND, new Method.Lqr(1e4, 1e4, 1, 1e4, 25)).tuning().gains().toArray())
        .containsExactly(new double[] {1, 0.0034, 0.0243, -0.0676, 19.9999, 0.0131}, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"0.01, -1.0023, 0.0287", "-0.01, 1.0023, 0.0223"})
  void resistivePairingTakesEitherSign(double dq, double k11, double k13) throws Exception {
    var plant =
        new Plant(
            STAND.bases(),
            new Line(0.1, 0),
            new Droop(Droop.Pairing.P_V_Q_F, 0.05, dq),
            Grid.NOMINAL);
    Design design = design(plant, PAPER);
    assertThat(design.model().point().p()).isCloseTo(0.1685, within(1e-4));
    assertThat(design.tuning().gains().toArray())
        .containsExactly(new double[] {k11, 0, k13, 0, 13.1876, 0}, within(2e-4));
  }

  @Test
  void vsgMeetsTheDampingWithTwoGains() throws Exception {
    Design design = design(STAND, new Method.Vsg(PaperCase.CASE_1.spec));
    Gains k = design.tuning().gains();
    assertThat(List.of(k.k12(), k.k13(), k.k21(), k.k23())).containsOnly(0.0);
    assertThat(design.model().poles(k).get(0).damping()).isCloseTo(0.4, within(0.005));
  }

  @Test
  void swingEquationHasTheTextbookPoles() throws Exception {
    // 2H λ² + (1/D_p + D) λ + ω_b k_pδ = 0 with H = 5 s and D = 40.
    Design design = design(STAND, new Method.Swing(5, 40, 20));
    Complex pole = design.model().poles(design.tuning().gains()).get(0);
    assertThat(pole.re()).isCloseTo(-7, within(0.02));
    assertThat(pole.abs()).isCloseTo(Math.sqrt(314.16 * 10.1695 / 10), within(0.02));
  }

  @Test
  void eachImpossibleDesignSaysWhichAndWhatToChange() {
    assertThatThrownBy(() -> design(STAND.withLine(new Line(0, 3)), PAPER))
        .hasMessageContainingAll("no operating point", "Lower the power");
    Plant noDroop =
        new Plant(
            STAND.bases(), STAND.line(), new Droop(Droop.Pairing.P_F_Q_V, 0, 0.05), Grid.NOMINAL);
    assertThatThrownBy(() -> design(noDroop, PAPER))
        .hasMessageContainingAll("uncontrollable", "dp");
    // With V = 1, δ = 60° is where 2 V cos δ = V_g.
    var stiffVoltage = new Droop(Droop.Pairing.P_F_Q_V, 0.01, 0);
    Plant weak = new Plant(STAND.bases(), new Line(0, Math.sqrt(3)), stiffVoltage, Grid.NOMINAL);
    assertThatThrownBy(() -> design(weak, PAPER))
        .hasMessageContainingAll("singular", "Lower the power");
    Plant resistive = new Plant(STAND.bases(), new Line(0.1, 0), stiffVoltage, Grid.NOMINAL);
    assertThatThrownBy(() -> Design.of(resistive, PaperCase.SETPOINTS.withP(0), FAST, PAPER))
        .hasMessageContainingAll("uncontrollable", "pairing");
  }
}
