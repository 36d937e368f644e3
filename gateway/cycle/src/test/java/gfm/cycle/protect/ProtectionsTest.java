package gfm.cycle.protect;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.Fixtures;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.ProcessImage;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtectionsTest {
  private static final Limits LIMITS = Limits.defaults(0.004, 0.1);

  private final ProcessImage image = Fixtures.running();

  @ParameterizedTest
  @CsvSource({
    "STALE_DATA, 0.004, 0.1, 0.1",
    "FAILED_WRITES, 0.004, 0.3, 0.3",
    "FROZEN_DATA, 0.004, 0.1, 2",
    "FROZEN_DATA, 1, 4, 4",
    "IMPLAUSIBLE_DATA, 0.004, 0.1, 0.02",
    "IMPLAUSIBLE_DATA, 0.1, 0.4, 0.25",
    "OVER_CURRENT, 1, 4, 0"
  })
  void someDefaultDelaysFollowTheCycle(
      TripCause cause, double periodSeconds, double maxAgeSeconds, double delaySeconds) {
    assertThat(Limits.defaults(periodSeconds, maxAgeSeconds).trip(cause).delaySeconds())
        .isEqualTo(delaySeconds);
  }

  @Test
  void aProtectionThatARecordingPredatesIsLeftOutOfItsReplay() {
    Map<TripCause, Limits.Limit> older = new EnumMap<>(LIMITS.trips());
    older.remove(TripCause.OVERRUNS);
    Inputs overrun = new Inputs();
    overrun.written = true;
    overrun.missedCycles = 1000;
    image.measurement.cycleSeconds = 4;

    assertThat(protections(LIMITS).onCycle(overrun))
        .extracting(Violation::cause)
        .isEqualTo(TripCause.OVERRUNS);
    assertThat(protections(new Limits(older, LIMITS.references(), Map.of())).onCycle(overrun))
        .isNull();
  }

  private Protections protections(Limits limits) {
    return new Protections(
        Fixtures.settings(limits, Settings.GridProbe.OFF), Fixtures.PLAIN, image);
  }
}
