package gfm.realtime.host;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeapRoomTest {
  private static final long HALF_SECOND_NANOS = 500_000_000;

  private final HeapRoom room = new HeapRoom(0, () -> this.busyMillis, () -> this.steps++);
  private long nanos;
  private long busyMillis;
  private int steps;

  private void pass(int seconds, double busyShare) {
    for (int i = 0; i < 2 * seconds; i++) {
      nanos += HALF_SECOND_NANOS;
      busyMillis += Math.round(500 * busyShare);
      room.tend(nanos);
    }
  }

  @Test
  void aBurstChangesNothingAndLastingWorkGetsRoomUntilItEnds() {
    pass(1, 1);
    pass(59, 0.05);
    assertThat(steps).isZero();
    pass(8, 0.9);
    assertThat(steps).isEqualTo(2);
    pass(60, 0.25);
    assertThat(steps).isEqualTo(2);
  }
}
