package gfm.rig.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gfm.commissioning.identification.LineIdentification;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.control.Setpoints;
import gfm.cycle.parameter.Parameter;
import gfm.rig.Bench;
import gfm.standfile.StandFiles;
import gfm.station.RunCommands;
import gfm.station.audit.Refusal;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineIdentificationTest {
  private static LineIdentification.Result identify(Bench bench, Consumer<String> progress)
      throws Refusal {
    try (ProcedureSession session =
        new ProcedureSession(
            bench.station,
            Bench.ENGINEER,
            "Identification",
            ProcedureSession.Observer.of(progress))) {
      return LineIdentification.run(session);
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 0.005, 0.0982, 4.4", "5, 0.075, 0.0785, 4.7", "7, 0.005, 0.5105, 3.8"})
  void findsALineThatIsThirtyPercentOffItsNameplate(
      int number, double r, double x, double overshoot) throws Exception {
    double[] worst = new double[4];
    for (int seed = 0; seed < 12; seed++) {
      double off = seed % 2 == 0 ? 1.3 : 0.7;
      int delay = 3 * (seed % 3);
      Bench bench =
          new Bench(
                  new StandFiles(
                          "line: {resistance: "
                              + (number == 5 ? off * r : 0)
                              + " pu, reactance: "
                              + off * x
                              + " pu}",
                          "simulation: {noise: 0.3 %, seed: "
                              + seed
                              + ", grid-voltage: 1.01 pu, delay: "
                              + delay
                              + " ms, line: {resistance: "
                              + r
                              + " pu, reactance: "
                              + x
                              + " pu}}")
                      .inverter("reference-inverter", "delay: " + delay + " ms"))
              .running();
      long since = bench.rig.nanos();
      LineIdentification.Result found = identify(bench, line -> {});
      assertThat((bench.rig.nanos() - since) * 1e-9).isLessThan(25);
      assertThat(bench.parameters().setpoints()).isEqualTo(new Setpoints(0.5, 0, 1, 1));
      assertThat(found.gridVoltagePu()).isCloseTo(1.01, within(0.002));
      assertThat(found.reactancePu()).isCloseTo(x, within(2.5 * found.reactanceUncertaintyPu()));
      bench.tuner.redesign(
          Bench.ENGINEER,
          Map.of(
              Parameter.RESISTANCE,
              found.resistancePu(),
              Parameter.REACTANCE,
              found.reactancePu()));
      bench.rig.run(3);
      double[] errors = {
        found.reactancePu() / x - 1,
        found.resistancePu() - r,
        found.delaySeconds() - (delay + 0.5) * 1e-3,
        bench.step(1).smoothed(0.3).overshootPercent() - overshoot
      };
      Arrays.setAll(worst, i -> Math.max(worst[i], Math.abs(errors[i])));
    }
    System.out.printf(
        "MEASURED identify case %d: X %.2f %%, R %.4f pu, delay %.1f ms, overshoot %.2f points%n",
        number, 100 * worst[0], worst[1], 1e3 * worst[2], worst[3]);
    assertThat(worst[0]).isLessThan(0.03);
    assertThat(worst[1]).isLessThan(0.005);
    assertThat(worst[2]).isLessThan(0.004);
    assertThat(worst[3]).isLessThan(2);
  }

  /** The stand's delay is 3 ms and its inner loops' half a millisecond. */
  @Test
  void aFastCycleIsThinnedOutWithoutBiasingTheDelay() throws Exception {
    Bench bench =
        new Bench(
                new StandFiles(
                    "cycle: {period: 0.1 ms}",
                    "simulation: {noise: 0 pu, delay: 3 ms, line-model: quasi-static}"))
            .running();
    LineIdentification.Result found = identify(bench, line -> {});
    assertThat(found.reactancePu()).isCloseTo(0.0982, withinPercentage(0.1));
    assertThat(found.delaySeconds()).isCloseTo(0.0035, within(0.0002));
  }

  @Test
  void declinesWhenTheGridWandersOrThereIsNoRoomToMove() throws Exception {
    Bench wandering = new Bench(new StandFiles()).running();
    var random = new SplittableRandom(11);
    assertThatThrownBy(
            () ->
                identify(
                    wandering,
                    line -> wandering.stand.setGridVoltage(random.nextDouble(0.98, 1.02))))
        .hasMessageContaining("too poor");
    Bench cramped =
        new Bench(
                new StandFiles(
                    "limits: {setpoints: {p: {min: 0.5 pu, max: 0.5 pu}, q: {min: 0 pu, max: 0 pu}}}"))
            .running();
    assertThatThrownBy(() -> identify(cramped, line -> {})).hasMessageContaining("too poor");
  }

  @Test
  void holdsTheLockYieldsToAStopAndRestoresTheSetpoints() throws Exception {
    Bench bench = new Bench(new StandFiles()).running();
    assertThatThrownBy(
            () ->
                identify(
                    bench,
                    line -> {
                      if (line.startsWith("Point 2")) {
                        assertThatThrownBy(() -> bench.set(Parameter.P_SET, 0.1))
                            .hasMessageContaining(
                                "erin (Identification from test) has the control lock");
                        assertThatCode(() -> bench.command(RunCommands.Action.STOP))
                            .doesNotThrowAnyException();
                      }
                    }))
        .hasMessage("The converter was stopped.");
    assertThat(bench.parameters().setpoints().p()).isEqualTo(0.5);
    bench.set(Parameter.P_SET, 0.1);
  }
}
