package gfm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private final Terminal terminal = new Terminal(new Bases(5000, 200, 50));

  @Test
  void theFourSetsAgreeOnALaggingCurrent() {
    // 200 V and 10 A lagging by 30°: 3000 W and 1732.05 var.
    double v = 163.29932;
    double i = 14.142136;
    double lag = Math.PI / 6;
    double[] at = {0.7, 0.7 - 2 * Math.PI / 3, 0.7 + 2 * Math.PI / 3};
    List<Runnable> sets =
        List.of(
            () ->
                terminal.fromInstantaneous(
                    v * Math.cos(at[0]),
                    v * Math.cos(at[1]),
                    v * Math.cos(at[2]),
                    i * Math.cos(at[0] - lag),
                    i * Math.cos(at[1] - lag),
                    i * Math.cos(at[2] - lag)),
            () -> terminal.fromRotatingFrame(v, 0, 12.247449, -7.071068),
            () -> terminal.fromPhasors(200, 10, lag),
            () -> terminal.fromPowers(3000, 1732.05, 200));
    for (Runnable set : sets) {
      terminal.fromPowers(0, 0, 0);
      set.run();
      assertThat(new double[] {terminal.p(), terminal.q(), terminal.voltage(), terminal.current()})
          .containsExactly(new double[] {0.6, 0.34641, 1, 0.69282}, within(1e-5));
    }
  }

  @Test
  void matchesACaptureFromARealMeter() throws IOException {
    Path capture = Path.of("../../../shared/data/meter-waveform.csv");
    assumeTrue(Files.exists(capture), "the meter capture is not distributed with the project");
    var watts = new DoubleSummaryStatistics();
    var vars = new DoubleSummaryStatistics();
    for (String row : Files.readAllLines(capture).stream().skip(1).toList()) {
      double[] x = Arrays.stream(row.split(",")).mapToDouble(Double::parseDouble).toArray();
      terminal.fromInstantaneous(x[1], x[2], x[3], x[4], x[5], x[6]);
      watts.accept(5000 * terminal.p());
      vars.accept(5000 * terminal.q());
    }
    System.out.println(
        "MEASURED meter " + watts.getAverage() + " W, " + vars.getAverage() + " var");
    assertThat(watts.getAverage()).isCloseTo(132_966, withinPercentage(0.1));
    assertThat(vars.getAverage()).isCloseTo(46_198, withinPercentage(0.1));
  }
}
