package gfm.cycle.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleStaggerTest {
  /**
   * The ripple at 100 Hz aliases to 0 and 11 Hz, and that at 1,200 Hz to 10 Hz off a band of 12.
   */
  @ParameterizedTest
  @CsvSource({"100, true", "111, true", "1210, true", "250, false"})
  void aRateThatFoldsARippleNearZeroNeedsIt(double hertz, boolean needed) {
    assertThat(SampleStagger.aliases(1 / hertz, 50)).isEqualTo(needed);
  }
}
