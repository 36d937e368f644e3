package gfm.rig.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultSimulationTest {
  private static String run(long seed, String sabotage) {
    try {
      return new FaultRun(seed, sabotage).run();
    } catch (Exception e) {
      throw new AssertionError("seed " + seed, e);
    }
  }

  /** A long run goes on after a failure, so that it finds them all. */
  private static String outcome(long seed, Queue<String> failures) {
    try {
      return run(seed, "");
    } catch (AssertionError broken) {
      failures.add(
          broken.getMessage() + (broken.getCause() == null ? "" : ": " + broken.getCause()));
      return "FAILED";
    }
  }

  /** Its probe must grow between waves, although its staggered cycles are uneven. */
  @Test
  void lostGridIsFoundInTimeOnNoisyStaggeredStand() {
    assertThat(run(1563, "")).isEqualTo("GRID_LOST");
  }

  /** A lossless strong line, 1.9 % unbalance and staggered cycles: the ripple is hard to learn. */
  @Test
  void theLimiterDoesNotFeedTheLinesResonanceJustAfterAConnection() {
    assertThat(run(624, "")).isEqualTo("no trip");
  }

  @Test
  void everyInvariantHoldsOnEverySeed() {
    long first = Long.getLong("first-seed", 0);
    long seeds = Long.getLong("seeds", 1000);
    long since = System.nanoTime();
    Queue<String> failures = new ConcurrentLinkedQueue<>();
    Map<String, Long> outcomes =
        LongStream.range(first, first + seeds)
            .parallel()
            .mapToObj(seed -> outcome(seed, failures))
            .collect(
                Collectors.groupingBy(outcome -> outcome, TreeMap::new, Collectors.counting()));
    System.out.printf(
        "MEASURED %d seeds in %.1f s: %s%n", seeds, (System.nanoTime() - since) * 1e-9, outcomes);
    assertThat(failures).isEmpty();
    // A simulation in which the converter hardly runs would prove nothing.
    assertThat(outcomes.getOrDefault("never ran", 0L)).isLessThanOrEqualTo(1 + seeds / 10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "limits: current: 100 pu",
        "cycle: max-sample-age: 60 s",
        "limits: failed-writes: 60 s",
        "limits: device-stopped: 60 s",
        "limits: device-fault: 60 s",
        "limits: implausible-data: {delay: 60 s}",
        "stop: confirm: 60 s",
        "grid-probe: off"
      })
  void noticesAProtectionThatIsDisabled(String sabotage) {
    assertThatThrownBy(() -> LongStream.range(0, 500).forEach(i -> run(2 * i + 1, sabotage)))
        .hasMessageMatching("(?s)seed \\d+ at .* s: still (on|enabled) after.*");
  }
}
