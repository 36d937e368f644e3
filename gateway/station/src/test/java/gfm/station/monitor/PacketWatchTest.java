package gfm.station.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.control.Droop;
import gfm.cycle.device.PacketCounts;
import gfm.cycle.device.PacketCounts.Kind;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import org.junit.jupiter.api.Test;

class PacketWatchTest {
  private final PacketCounts counts = new PacketCounts();
  private final Warnings warnings = new Warnings();
  private final PacketWatch watch = new PacketWatch(0.004, counts::get, warnings);
  private final CycleRecord record =
      new CycleRecord(new ActiveParameters(Parameters.of(Droop.Pairing.P_F_Q_V, each -> 1), null));

  /** The warning after some seconds with this many packets in each. */
  private String after(int seconds, int good, int lost) {
    for (int i = 0; i < seconds; i++) {
      counts.add(Kind.GOOD, good);
      counts.add(Kind.LOST, lost);
      record.inputs.nanos += 1_000_000_000;
      watch.accept(record);
    }
    return warnings.active().getOrDefault(Warning.PACKETS, "");
  }

  @Test
  void muchLossWarnsUntilItHasBeenOverForAWhile() {
    assertThat(after(5, 250, 1)).isEmpty();
    assertThat(after(2, 240, 10)).contains("25 lost");
    assertThat(after(6, 250, 0)).isNotEmpty();
    assertThat(after(6, 250, 0)).isEmpty();
  }

  @Test
  void aSlowSenderWarnsButAnOutageDoesNot() {
    after(4, 250, 0);
    assertThat(after(2, 0, 0) + after(9, 250, 0)).isEmpty();
    assertThat(after(8, 100, 0)).contains("every 10 ms", "designed for 4 ms");
  }
}
