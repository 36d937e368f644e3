package gfm.opcua.subscription;

import gfm.cycle.record.CycleRecord;
import gfm.opcua.model.DataValues;
import gfm.opcua.model.ModelVariable;
import gfm.station.Station;
import gfm.support.Threads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;

/**
 * Pushes the cycle's records to monitored items. It has its own thread, so that no subscriber can
 * slow the recorder. Items with the same sampling interval get values from the same cycles.
 */
public final class Publisher implements AutoCloseable {
  private static final int MAX_QUEUED_DELIVERIES = 2048;
  private static final long IDLE_MILLIS = 200;

  private static final class IntervalGroup {
    final Map<DataItem, Supplier<DataValue>> otherAttributes = new ConcurrentHashMap<>();
    final Map<DataItem, ModelVariable> tags = new ConcurrentHashMap<>();
    long lastSlot = Long.MIN_VALUE;
  }

  private record Delivery(CycleRecord record, List<IntervalGroup> groups) {}

  private final Station station;
  private final Map<Long, IntervalGroup> groupsByInterval = new ConcurrentHashMap<>();
  private final BlockingQueue<Delivery> waiting = new ArrayBlockingQueue<>(MAX_QUEUED_DELIVERIES);
  private final Thread thread = Threads.daemon("gfm-opcua-publisher", this::loop);
  private final AtomicLong dropped = new AtomicLong();

  public Publisher(Station station) {
    this.station = station;
  }

  public void start() {
    station.monitor().onRecord(this::offer);
    thread.start();
  }

  /** Sends the variable's current value to the item, and then every change. */
  synchronized void watch(DataItem item, ModelVariable tag) {
    unwatch(item);
    CycleRecord latest = station.monitor().latest();
    send(item, DataValues.of(tag, latest, DataValues.sourceTime(latest, station.clock())));
    groupOf(item).tags.put(item, tag);
  }

  /** Sends any other attribute to the item now, and reads it again at each sampling interval. */
  synchronized void watch(DataItem item, Supplier<DataValue> read) {
    unwatch(item);
    item.setValue(read.get());
    groupOf(item).otherAttributes.put(item, read);
  }

  synchronized void unwatch(DataItem item) {
    groupsByInterval
        .values()
        .removeIf(
            group -> {
              group.tags.remove(item);
              group.otherAttributes.remove(item);
              return group.tags.isEmpty() && group.otherAttributes.isEmpty();
            });
  }

  public long dropped() {
    return dropped.get();
  }

  private IntervalGroup groupOf(DataItem item) {
    return groupsByInterval.computeIfAbsent(
        Math.round(item.getSamplingInterval() * 1e6), interval -> new IntervalGroup());
  }

  private void offer(CycleRecord record) {
    List<IntervalGroup> due = null;
    for (Map.Entry<Long, IntervalGroup> entry : groupsByInterval.entrySet()) {
      boolean everyCycle = entry.getKey() <= station.settings().periodNanos();
      long slot =
          everyCycle ? record.inputs.nanos : Math.floorDiv(record.inputs.nanos, entry.getKey());
      if (slot != entry.getValue().lastSlot) {
        entry.getValue().lastSlot = slot;
        due = due == null ? new ArrayList<>() : due;
        due.add(entry.getValue());
      }
    }
    if (due != null && !waiting.offer(new Delivery(record.copy(), due))) {
      dropped.incrementAndGet();
    }
  }

  private void loop() {
    try {
      while (true) {
        Delivery next = waiting.poll(IDLE_MILLIS, TimeUnit.MILLISECONDS);
        if (next != null) {
          deliver(next);
        } else if (!station.isCycling()) {
          // The cycle has stopped producing records. Publish the last one again, so that
          // subscribers see its values turn Bad.
          deliver(new Delivery(station.monitor().latest(), List.copyOf(groupsByInterval.values())));
        }
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private void deliver(Delivery delivery) {
    DateTime time = DataValues.sourceTime(delivery.record(), station.clock());
    Map<String, DataValue> values = new HashMap<>();
    for (IntervalGroup group : delivery.groups()) {
      group.tags.forEach(
          (item, tag) ->
              send(
                  item,
                  values.computeIfAbsent(
                      tag.path(), path -> DataValues.of(tag, delivery.record(), time))));
      group.otherAttributes.forEach((item, read) -> send(item, read.get()));
    }
  }

  private static void send(DataItem item, DataValue value) {
    if (item.isSamplingEnabled()) {
      item.setValue(value);
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
