package gfm.opcua.history;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.record.Signal;
import gfm.station.IntervalSummaries;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Worked by hand. The values are 10, 20, bad and 40, at 5, 15, 25 and 35 ns. */
class AggregateTest {
  private static IntervalSummaries within(long... edges) {
    var all = new IntervalSummaries(edges);
    double[] values = {10, 20, Double.NaN, 40};
    for (int i = 0; i < values.length; i++) {
      all.of(all.indexOf(5 + 10 * i), Signal.P).add(5 + 10 * i, values[i]);
    }
    return all;
  }

  @ParameterizedTest
  @CsvSource({
    "2, NaN, 809B0000",
    "5, 10, 0",
    "12, 17, 402",
    "20, 25, 40A40402",
    "30, 35, 40A40402",
    "38, 40, 40A40402"
  })
  void interpolation(long time, double value, String status) {
    assertThat(Aggregate.atEdge(within(0, time, 50), Signal.P, 1, 10))
        .isEqualTo(new Aggregate.Result(value, Long.parseLong(status, 16)));
  }

  @ParameterizedTest
  @CsvSource({
    "AVERAGE, 20, 100, 100, 15, 401",
    "AVERAGE, 30, 100, 100, 15, 40A40401",
    "AVERAGE, 30, 60, 100, 15, 401",
    "AVERAGE, 30, 100, 30, NaN, 80000000",
    "MINIMUM, 20, 100, 100, 10, 401",
    "MAXIMUM, 40, 60, 100, 40, 40A40401",
    "MAXIMUM, 3, 100, 100, NaN, 809B0000"
  })
  void badValuesAreLeftOutAndLowerTheStatus(
      Aggregate aggregate, long end, int percentGood, int percentBad, double value, String status) {
    assertThat(aggregate.over(within(0, end, 50).of(0, Signal.P), false, percentGood, percentBad))
        .isEqualTo(new Aggregate.Result(value, Long.parseLong(status, 16)));
  }
}
