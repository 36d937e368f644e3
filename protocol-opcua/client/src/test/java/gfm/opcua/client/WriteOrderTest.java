package gfm.opcua.client;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.device.Point;
import java.util.List;
import org.junit.jupiter.api.Test;

class WriteOrderTest {
  private final WriteOrder order =
      new WriteOrder(List.of(Point.FREQUENCY_REF, Point.ENABLE, Point.BREAKER));
  private final double[] raw = new double[Point.ALL.size()];

  @Test
  void theBreakerClosesAfterTheReferencesAndUntilThatIsAcknowledged() {
    raw[Point.ENABLE.ordinal()] = 1;
    raw[Point.BREAKER.ordinal()] = 1;
    order.acknowledge(Point.ENABLE, 1);
    order.acknowledge(Point.BREAKER, 0);
    var apart = List.of(List.of(Point.FREQUENCY_REF, Point.ENABLE), List.of(Point.BREAKER));
    assertThat(order.writes(raw, true)).isEqualTo(apart);
    order.sending(Point.BREAKER);
    assertThat(order.writes(raw, true)).isEqualTo(apart);
    order.acknowledge(Point.BREAKER, 1);
    assertThat(order.writes(raw, true)).hasSize(1);
  }

  @Test
  void afterAnEnableThatWasNotAcknowledgedTheDisableGoesFirst() {
    order.acknowledge(Point.ENABLE, 0);
    order.acknowledge(Point.BREAKER, 0);
    order.sending(Point.ENABLE);
    assertThat(order.writes(raw, false))
        .containsExactly(List.of(Point.ENABLE), List.of(Point.FREQUENCY_REF, Point.BREAKER));
  }
}
