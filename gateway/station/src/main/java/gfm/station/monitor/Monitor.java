package gfm.station.monitor;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Event;
import gfm.cycle.ring.RecordReader;
import gfm.cycle.settings.Settings;
import gfm.support.Clock;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Passes the cycle's records and events to their listeners. They run on its thread and must not
 * block.
 */
public final class Monitor {
  private final RecordReader reader;
  private final Clock clock;
  private final double maxAgeSeconds;
  private final List<Consumer<CycleRecord>> recordListeners = new CopyOnWriteArrayList<>();
  private final List<Consumer<Event>> eventListeners = new CopyOnWriteArrayList<>();
  private final List<Runnable> pollListeners = new CopyOnWriteArrayList<>();
  private final CycleRecord newest;
  private volatile CycleRecord latest;

  public Monitor(RecordReader reader, Clock clock, Settings settings, ActiveParameters initial) {
    this.reader = reader;
    this.clock = clock;
    maxAgeSeconds = settings.limits().maxSampleAgeSeconds();
    newest = new CycleRecord(initial);
    newest.inputs.nanos = clock.nanos();
    latest = newest.copy();
  }

  /** Every record, in order. It is valid only during the call. Closing the result unsubscribes. */
  public Subscription onRecord(Consumer<CycleRecord> listener) {
    recordListeners.add(listener);
    return () -> recordListeners.remove(listener);
  }

  public void onEvent(Consumer<Event> listener) {
    eventListeners.add(listener);
  }

  /** After each poll, whether or not the cycle is alive. */
  public void onPoll(Runnable listener) {
    pollListeners.add(listener);
  }

  /** Ends a listener's calls. */
  @FunctionalInterface
  public interface Subscription extends AutoCloseable {
    @Override
    void close();
  }

  /** Passes on all that the cycle has published since the last call. */
  public void poll() {
    reader.drainRecords(
        record -> {
          newest.copyFrom(record);
          recordListeners.forEach(listener -> listener.accept(record));
        });
    if (newest.inputs.nanos != latest.inputs.nanos) {
      latest = newest.copy();
    }
    reader.drainEvents(event -> eventListeners.forEach(listener -> listener.accept(event)));
    pollListeners.forEach(Runnable::run);
  }

  /** Waits briefly for the record of this time, so that a command's sender can read its effect. */
  public void awaitRecord(long nanos) {
    for (int i = 0; i < 200 && latest.inputs.nanos - nanos < 0; i++) {
      clock.pause(1_000_000);
    }
  }

  /** The newest record. It is shared, so nobody changes it. */
  public CycleRecord latest() {
    return latest;
  }

  /** Whether a record's measurements are good and the cycle has not stopped since. */
  public boolean isCurrent(CycleRecord record) {
    return record.dataGood && (clock.nanos() - record.inputs.nanos) * 1e-9 <= maxAgeSeconds + 0.5;
  }
}
