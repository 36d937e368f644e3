package gfm.udp;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.device.PacketCounts;
import gfm.cycle.device.PacketCounts.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SequenceTrackerTest {
  private static final long INTERVAL_NANOS = 100_000;

  private final PacketCounts counts = new PacketCounts();

  /**
   * The counters come at the sender's pace. One after a plus sign comes together with the one
   * before.
   */
  @ParameterizedTest
  @CsvSource({
    "UINT32, 1 2 3 6 7, 1 2 3 6 7, 2 lost, 0",
    "UINT32, 1 2 2 3, 1 2 3, 1 repeated, 0",
    "UINT32, 1 2 4 3 5, 1 2 4 5, '1 lost, 1 reordered', 0",
    "UINT32, 1 2 9 +3 +4 +5 +6 10, 1 2 9 10, '6 lost, 4 reordered', 0",
    "UINT32, 7 8 1 9 2 10 3 11, 7 8 9 10 11, 3 reordered, 0",
    "UINT32, 1 2 900000 3, 1 2 3, 1 reordered, 0",
    "UINT32, 4294967294 4294967295 0 1, 4294967294 4294967295 0 1, '', 0",
    "UINT16, 65533 65534 1 65535 2, 65533 65534 1 2, '2 lost, 1 reordered', 0",
    "INT16, 32766 32767 -32768 -32767, 32766 32767 -32768 -32767, '', 0",
    "UINT16, 32766 32767 0 1, 32766 32767 0 1, '', 0",
    "FLOAT32, 65534 65535 0 1, 65534 65535 0 1, '', 0",
    "UINT32, 5000 5001 0 1 2 3, 5000 5001 2 3, 2 reordered, 1",
    "UINT32, 8 9 0 1 2 3, 8 9 2 3, 2 reordered, 1",
    "UINT32, 8 9 70000 70001 70002 70003, 8 9 70002 70003, 2 reordered, 1",
    "UINT32, 8 9 0 0 0 0, 8 9, 4 reordered, 0",
    "UINT32, 20 40 60 100, 20 40 60 100, 1 lost, 0",
    "FLOAT64, 0.001 0.002 0.003 0.005, 0.001 0.002 0.003 0.005, 1 lost, 0",
    "FLOAT64, 1 NaN Infinity 2, 1 2, 2 malformed, 0"
  })
  void onlyNewerPacketsPass(
      FieldType type, String sent, String passed, String faults, int restarts) {
    var tracker = new SequenceTracker(type.span(), false, counts);
    List<String> accepted = new ArrayList<>();
    long nanos = 0;
    for (String counter : sent.split(" ", -1)) {
      nanos += counter.startsWith("+") ? 0 : INTERVAL_NANOS;
      if (tracker.accepts(Double.parseDouble(counter), nanos, INTERVAL_NANOS)) {
        accepted.add(counter);
      }
    }

    assertThat(String.join(" ", accepted)).isEqualTo(passed);
    assertThat(PacketCounts.describeFaults(counts::get)).isEqualTo(faults);
    assertThat(counts.get(Kind.RESTART)).isEqualTo(restarts);
  }

  @Test
  void aLongOutageIsLossAndNotARestart() {
    var tracker = new SequenceTracker(FieldType.UINT32.span(), true, counts);
    tracker.accepts(1, 0, INTERVAL_NANOS);

    assertThat(tracker.accepts(50_001, 50_000 * INTERVAL_NANOS, INTERVAL_NANOS)).isTrue();
    assertThat(counts.get(Kind.LOST)).isEqualTo(49_999);
  }

  @ParameterizedTest
  @EnumSource(names = {"UINT8", "UINT16", "UINT32"})
  void onABadNetworkExactlyTheNewestSoFarPass(FieldType type) {
    var random = new SplittableRandom(type.bytes());
    var tracker = new SequenceTracker(type.span(), true, counts);
    long first = (long) type.span() - 100;
    long newest = -1;
    for (long n = 0; n < 100_000; n++) {
      // Most slots bring their own packet. Some bring none, and some an old one as well.
      List<Long> arriving = new ArrayList<>(random.nextInt(10) == 0 ? List.of() : List.of(n));
      if (!arriving.isEmpty() && random.nextInt(10) == 0) {
        arriving.add(Math.max(0, n - random.nextInt(40)));
      }
      for (long packet : arriving) {
        assertThat(
                tracker.accepts(
                    (double) (first + packet) % type.span(), n * INTERVAL_NANOS, INTERVAL_NANOS))
            .as("packet %d in slot %d", packet, n)
            .isEqualTo(packet > newest);
        newest = Math.max(newest, packet);
      }
    }
  }
}
