package gfm.cycle.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimiterRatesTest {
  /** α = 24 √(0.12 / Z) between 15 and 24 /s, and at most 0.3 over the whole lag. */
  @ParameterizedTest
  @CsvSource({"0.05, 0.001, 24", "0.24, 0.001, 16.97", "1, 0.001, 15", "0.1, 0.0515, 5"})
  void aWeakLineOrASlowLinkLowersTheRate(double reactance, double intervalSeconds, double rate) {
    Parameters parameters = Fixtures.PARAMETERS.with(Map.of(Parameter.REACTANCE, reactance));
    assertThat(LimiterRates.perSecond(Fixtures.SETTINGS, parameters, intervalSeconds))
        .isCloseTo(rate, within(0.01));
  }

  /** 0.25 pu of room gives 0.25 · 0.1 · 24² / (0.55 · 2π) Hz/s. Half the slew limit is 5 Hz/s. */
  @ParameterizedTest
  @CsvSource({"1.1, 4.17", "0.3, 5", "1.4, 0"})
  void theSteepestRampFollowsTheRoomBelowTheTrips(double limitPu, double hertzPerSecond) {
    Parameters parameters = Fixtures.PARAMETERS.with(Map.of(Parameter.LIMITER_CURRENT, limitPu));
    assertThat(LimiterRates.steepestRampHertzPerSecond(Fixtures.SETTINGS, parameters))
        .isCloseTo(hertzPerSecond, within(0.01));
  }
}
