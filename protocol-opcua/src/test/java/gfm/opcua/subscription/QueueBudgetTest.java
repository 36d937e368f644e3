package gfm.opcua.subscription;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredDataItem;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.junit.jupiter.api.Test;

/** The figures are the ones that the SCADA page of the manual gives. */
class QueueBudgetTest {
  private final QueueBudget budget = new QueueBudget();

  @Test
  void oneItemGetsAtMostTwoThousandValues() {
    assertThat(budget.grant(1)).isEqualTo(uint(1));
    assertThat(budget.grant(2000)).isEqualTo(uint(2000));
    assertThat(budget.grant(0xFFFF_FFFFL)).isEqualTo(uint(2000));
  }

  @Test
  void oneRequestCannotExceedTheBudget() {
    List<MonitoredDataItem> items = create(69, 1500);

    assertThat(items.subList(65, 69))
        .extracting(MonitoredDataItem::getQueueSize)
        .containsExactly(1500, 1000, 10, 10);
  }

  @Test
  void deletedItemReturnsItsShareOnce() {
    List<MonitoredDataItem> items = create(100, 1000);
    assertThat(create(1, 2000).get(0).getQueueSize()).isEqualTo(10);

    budget.release(items.subList(0, 1));
    budget.release(items.subList(0, 1));

    assertThat(budget.grant(2000)).isEqualTo(uint(990));
  }

  @Test
  void modifiedItemIsNotCountedTwice() {
    List<MonitoredDataItem> items = create(99, 1000);

    budget.hold(items);

    assertThat(budget.grant(2000)).isEqualTo(uint(1000));
  }

  /** Calls the budget as the server does for one CreateMonitoredItems request. */
  private List<MonitoredDataItem> create(int count, int queueSize) {
    List<MonitoredDataItem> items =
        Stream.generate(() -> budget.grant(queueSize))
            .limit(count)
            .map(
                granted ->
                    new MonitoredDataItem(
                        null,
                        null,
                        uint(1),
                        uint(1),
                        null,
                        MonitoringMode.Reporting,
                        TimestampsToReturn.Both,
                        uint(1),
                        0,
                        granted,
                        true))
            .toList();
    budget.hold(items);
    return items;
  }
}
