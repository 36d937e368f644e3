package gfm.rig.cycle;

import static gfm.rig.OrdinaryGrids.KINDS;
import static gfm.rig.OrdinaryGrids.WORST_HIGH_ORDERS;
import static gfm.rig.OrdinaryGrids.WORST_LOW_ORDERS;
import static gfm.rig.OrdinaryGrids.stand;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.standfile.StandFiles;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On an ordinary grid it starts, delivers the power asked, keeps good gains and does not trip. */
class OrdinaryGridTest {
  /** Starts, tries new gains with a step, and returns the larger error of the true mean power. */
  static double assertWorks(StandFiles file) throws Exception {
    Bench bench = new Bench(file).running();
    double droop = (1 - bench.stand.truth().gridFrequency()) / 0.01;
    double before = bench.meansOver(1).p() - 0.5 - droop;
    bench.tuner.redesign(Bench.ENGINEER, Map.of(Parameter.SETTLING, 1.2));
    bench.set(Parameter.P_SET, 0.7);
    bench.rig.run(4);
    double after = bench.meansOver(1.5).p() - 0.7 - droop;
    assertThat(bench.state()).as("%s", bench.trip()).isEqualTo(State.RUNNING);
    assertThat(bench.journal()).anyMatch(line -> line.startsWith("Trial passed"));
    assertThat(before).isCloseTo(0, within(0.01));
    assertThat(after).isCloseTo(0, within(0.01));
    return Math.max(Math.abs(before), Math.abs(after));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "4 | harmonics: {5: 3 %, 7: 1.5 %}",
        "4 | unbalance: 2 %",
        "1 | unbalance: 2 %",
        "4 | unbalance: 0.3 %",
        "4 | noise: 1 %",
        "1 | noise: 1 %",
        "4 | refresh: 10 ms",
        "4 | refresh: 7 ms, unbalance: 1 %",
        "10 | unbalance: 2 %",
        "20 | unbalance: 2 %, grid-frequency: 50.02 Hz",
        "4 | sensors: {offset: 1 %, gain-error: 0.3 %}"
      })
  void eachImperfectionAlone(int periodMillis, String simulation) throws Exception {
    assertWorks(stand(50, periodMillis, "", simulation));
  }

  /** With {@code -Dgrids=1280}, every period meets every converter, profile and distortion. */
  @ParameterizedTest
  @ValueSource(ints = {50, 60})
  void theLimitsOfEn50160AtEveryPeriod(int hertz) {
    double worst =
        IntStream.range(0, Integer.getInteger("grids", 40))
            .parallel()
            .mapToDouble(i -> errorOfCase(hertz, i))
            .max()
            .orElseThrow();
    System.out.printf("MEASURED mean p at %d Hz is within %.4f pu%n", hertz, worst);
  }

  static StandFiles sweepCase(int hertz, int number) {
    int period = number % 20;
    int round = number / 20;
    String variant =
        new String[] {"", "-breaker", "-dq", "-powers"}[(period / 4 + round / 8 + round) % 4];
    return stand(
        hertz,
        period + 1,
        variant,
        "converter: {"
            + KINDS[(period + round / 2) % 4]
            + "}, "
            + (round % 2 == 0 ? WORST_LOW_ORDERS : WORST_HIGH_ORDERS)
            + ", seed: "
            + number
            + ", grid-frequency: "
            + (1 + 0.0005 * (number % 3 - 1))
            + " pu");
  }

  private static double errorOfCase(int hertz, int number) {
    StandFiles file = sweepCase(hertz, number);
    try {
      return assertWorks(file);
    } catch (Exception | AssertionError e) {
      throw new AssertionError(file.text() + e.getMessage(), e);
    }
  }
}
