package gfm.rig.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.commissioning.report.Chart;
import gfm.control.Range;
import gfm.cycle.parameter.Parameter;
import gfm.rig.Bench;
import gfm.standfile.StandFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The README's picture. With {@code -Dupdate} it is drawn again. */
class ResponsePictureTest {
  private static final double INTERVAL_SECONDS = 0.01;
  private static final int POINTS = 250;

  @Test
  void aSoftConverterWithDroopsOfItsOwnDeliversTheAskedStepOnlyAfterIdentification()
      throws Exception {
    Bench bench =
        new Bench(
                new StandFiles(
                    "line: {resistance: 0.1 ohm, inductance: 6 mH}",
                    "design: {damping: 0.4, settling-time: 1 s}",
                    "simulation: {converter: {kind: cascade, voltage-loop: 15 Hz, feed-forward: 0.7, droop: {dp: 0.5 %, dq: 2 %}}}"))
            .running();
    double[] before = truePowerInAStep(bench);
    SurveyRun.identify(bench, false, true, line -> {});
    double[] after = truePowerInAStep(bench);
    double[] asked =
        IntStream.range(0, POINTS).mapToDouble(i -> asked((i + 0.5) * INTERVAL_SECONDS)).toArray();

    assertThat(before[POINTS - 1]).isCloseTo(2.0 / 3, within(0.02));
    assertThat(after).containsExactly(asked, within(0.03));
    assertThat(DoubleStream.of(after).max().orElseThrow())
        .isCloseTo(0.5 + 0.5 * 1.254, within(0.015));
    if (Boolean.getBoolean("update")) {
      Files.writeString(
          Path.of("../../docs/images/response.svg"),
          new Chart(
                  "A step of P_set from 0.5 to 1 pu, on a simulated converter",
                  "time (s)",
                  new Range(0, POINTS * INTERVAL_SECONDS),
                  "p (pu)",
                  new Range(0.2, 1.2))
              .line(
                  "after identification",
                  Chart.Style.SOLID,
                  INTERVAL_SECONDS / 2,
                  INTERVAL_SECONDS,
                  after)
              .line("asked", Chart.Style.DASHED, INTERVAL_SECONDS / 2, INTERVAL_SECONDS, asked)
              .line("before", Chart.Style.GUIDE, INTERVAL_SECONDS / 2, INTERVAL_SECONDS, before)
              .svg(0, 0));
    }
  }

  private static double[] truePowerInAStep(Bench bench) throws Exception {
    bench.set(Parameter.P_SET, 0.5);
    bench.rig.run(12);
    bench.set(Parameter.P_SET, 1);
    return DoubleStream.generate(() -> bench.meansOver(INTERVAL_SECONDS).p())
        .limit(POINTS)
        .toArray();
  }

  /** 1 − e^(−σt) (cos ω_d t + σ/ω_d sin ω_d t), with σ = 4 / T_s and ω_d = σ √(1 − ξ²) / ξ. */
  private static double asked(double seconds) {
    double decay = 4;
    double ringing = decay * Math.sqrt(1 - 0.16) / 0.4;
    return 1
        - 0.5
            * Math.exp(-decay * seconds)
            * (Math.cos(ringing * seconds) + decay / ringing * Math.sin(ringing * seconds));
  }
}
