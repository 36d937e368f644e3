package gfm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopModelTest {
  private static final Plant PLANT =
      new Plant(
          new Bases(30_000, 400, 50),
          new Line(0.02, 0.2),
          new Droop(Droop.Pairing.P_F_Q_V, 0.01, 0.05),
          Grid.NOMINAL);
  private static final Sampling LINK = new Sampling(0.004, 0.002, 0);
  private static final Setpoints HALF = new Setpoints(0.5, 0, 1, 1);

  private static LoopModel model(
      double dp, double dq, double reactance, double transientResistance) {
    return new LoopModel(
        PLANT,
        new Converter(
            new Converter.OwnDroop(dp, dq, 0.03),
            new Converter.OutputImpedance(0, reactance, 0, 0, transientResistance, 150),
            0),
        LINK);
  }

  /** The two plants are written separately, in different frames. */
  @Test
  void aConverterWithNothingInsideBehavesAsThePapersSource() throws Exception {
    Tuning tuning =
        Design.of(PLANT, HALF, LINK, new Method.Sampled(new PoleSpec(0.4, 1, 20))).tuning();
    LoopModel empty = model(0, 0, 0, 0);
    OperatingPoint point = OperatingPoint.solve(PLANT, HALF);

    List<Complex> poles = empty.stability(point, tuning).poles();
    for (Complex pole : Stability.around(PLANT, point, tuning, LINK).poles().subList(0, 3)) {
      assertThat(poles).anyMatch(other -> other.minus(pole).abs() < 0.01 * pole.abs());
    }
    assertThat(empty.step(tuning, HALF).overshootPercent())
        .isCloseTo(Analysis.of(PLANT, HALF, tuning, LINK).step().overshootPercent(), within(0.2));
  }

  @Test
  void ownDroopsAndOutputReactanceSetTheSteadyGains() {
    var lossless =
        new LoopModel(
            PLANT.withLine(new Line(0, 0.2)), model(0.03, 0.05, 0.15, 0.1).converter(), LINK);
    Complex[][] steady = lossless.frequencyResponse(new OperatingPoint(0, 1, 0, 0), 1e-4).get(0);

    assertThat(steady[0][0].re()).isCloseTo(1 / 0.03, withinPercentage(0.1));
    assertThat(steady[1][1].re()).isCloseTo(1 / (0.2 + 0.15 + 0.05), withinPercentage(0.1));
    assertThat(steady[2][1].re()).isCloseTo(0.2 / (0.2 + 0.15 + 0.05), withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.2, 0.05, 0.4, 25.4", "0, 0, 0.5, 0.4, 25.4", "0.03, 0.1, 0.1, 0.707, 4.3"})
  void theDesignDeliversTheAskOnItsModel(
      double dp, double reactance, double resistance, double damping, double overshoot)
      throws Exception {
    LoopModel model = model(dp, 2 * dp, reactance, resistance);
    StepResponse step =
        model.step(model.design(HALF, new Method.Sampled(new PoleSpec(damping, 1, 20))), HALF);

    assertThat(step.overshootPercent()).isCloseTo(overshoot, within(1.0));
    assertThat(step.settlingSeconds()).isBetween(0.75, 1.2);
  }

  /** L = 4 / (s + 1)³ has a gain margin of 2 and a phase margin of 27.14°. */
  @Test
  void marginsAreThoseOfTheTextbook() {
    var loop =
        new OpenLoop(
            IntStream.range(0, 400)
                .mapToDouble(i -> Math.pow(10, i / 100.0 - 2))
                .mapToObj(
                    omega -> {
                      Complex lag = new Complex(1, omega);
                      return new OpenLoop.Point(
                          omega / (2 * Math.PI), new Complex(4, 0).over(lag.times(lag).times(lag)));
                    })
                .toList());

    assertThat(loop.gainMargin()).isCloseTo(2, within(0.005));
    assertThat(Math.toDegrees(loop.phaseMarginRadians())).isCloseTo(27.14, within(0.05));
  }

  @Test
  void aPlantThatIsStrongerByTheGainMarginIsJustUnstable() throws Exception {
    var late = new Sampling(0.02, 0.04, 0);
    Plant damped = PLANT.withLine(new Line(0.1, 0.2));
    Tuning tuning =
        Design.of(damped, HALF, late, new Method.Sampled(new PoleSpec(0.4, 1, 3))).tuning();
    double margin = Stability.at(damped, HALF, tuning, late).openLoop().gainMargin();

    // The angle turns by ω_b times the frequency, so ω_b is a gain in this loop alone.
    for (double share : new double[] {0.93, 1.07}) {
      var stronger =
          new Plant(
              new Bases(30_000, 400, 50 * share * margin),
              damped.line(),
              damped.droop(),
              Grid.NOMINAL);
      assertThat(Stability.at(stronger, HALF, tuning, late).isStable())
          .as("%s of %s", share, margin)
          .isEqualTo(share < 1);
    }
  }
}
