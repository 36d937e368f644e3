package gfm.cycle.protect;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.Limits;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DelayedLimitTest {
  private static final Limits LIMITS = Limits.defaults(0.004, 0.1);

  @Test
  void everyGuardFailsOnNotANumber() {
    LIMITS
        .trips()
        .forEach(
            (cause, limit) -> {
              DelayedLimit guard = new DelayedLimit(cause, LIMITS);
              assertThat(guard.check(limit.allowed().max(), 100, 0))
                  .as("%s at its level", cause)
                  .isNull();
              assertThat(guard.check(Double.NaN, limit.delaySeconds(), 0))
                  .as("%s", cause)
                  .isNotNull();
            });
  }

  @Test
  void actsAtItsDelayAndNotBefore() {
    DelayedLimit guard = new DelayedLimit(TripCause.OVERLOAD, LIMITS);
    assertThat(guard.check(1.3, 1.875, 1)).isNull();
    assertThat(guard.check(1.25, 0.125, 2))
        .isEqualTo(new Violation(TripCause.OVERLOAD, 1.25, 1.2, 2));
  }

  @Test
  void aValueThatDipsInsideNowAndThenIsStillCaught() {
    DelayedLimit guard = new DelayedLimit(TripCause.OVERLOAD, LIMITS);
    assertThat(
            IntStream.range(0, 500)
                .filter(i -> guard.check(i % 4 == 0 ? 1 : 1.3, 0.01, i) != null)
                .findFirst()
                .orElseThrow())
        .isBetween(390, 410);
  }
}
