package gfm.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.control.Bases;
import gfm.control.Line;
import gfm.control.Sampling;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Islanding;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import gfm.cycle.settings.StartStopTiming;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtectionsTest {
  private static final Limits LIMITS = Limits.defaults(0.004, 0.1);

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
    Protections present = protections(LIMITS);
    Protections replayed = protections(new Limits(older, LIMITS.references(), Map.of()));
    Inputs overrun = new Inputs();
    overrun.written = true;
    overrun.missedCycles = 1000;

    assertThat(present.onCycle(overrun, 4))
        .extracting(Violation::cause)
        .isEqualTo(TripCause.OVERRUNS);
    assertThat(replayed.onCycle(overrun, 4)).isNull();
    assertThat(checkpointWords(replayed)).isEqualTo(checkpointWords(present) - 1);
  }

  private static long checkpointWords(Protections protections) {
    long unused = 0x5A5A_5A5A_5A5AL;
    long[] words = new long[1000];
    Arrays.fill(words, unused);
    protections.exchange(new CheckpointCodec().savingTo(words, 0));
    return Arrays.stream(words).filter(word -> word != unused).count();
  }

  private static Protections protections(Limits limits) {
    return new Protections(
        new Settings(
            new Bases(5000, 200, 50),
            new Sampling(0.004, 0, 0),
            limits,
            StartStopTiming.defaults(new Line(0, 0.1)),
            Settings.Margin.DEFAULT,
            0,
            new Settings.Distortion(false, false),
            Settings.GridProbe.OFF,
            Islanding.NONE),
        new InverterCapabilities(true, false, true, true, false));
  }
}
