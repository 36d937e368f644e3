package gfm.recorder.cycles;

import gfm.cycle.record.CycleRecord;
import gfm.station.Recordings;
import gfm.station.Station;
import gfm.station.audit.Actor;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.station.monitor.Warning;
import gfm.support.CloseStack;
import gfm.support.Text;
import gfm.support.Threads;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the cycle's records into blocks on the monitor's thread, and writes them on its own. What
 * the disk cannot take is dropped and counted, and shows as a gap.
 */
public final class Recorder implements AutoCloseable {
  private static final int MOST_WAITING = 24;
  private static final int DISK_PATIENCE_SECONDS = 5;

  /** If no record comes to end a block, it is written all the same after this long. */
  private static final long OVERDUE_NANOS = 700_000_000;

  private static final long OLDEST_TRIGGER_NANOS = 2_000_000_000;

  private final Station station;
  private final Columns columns;
  private final BlockWriter writer;
  private final Executor disk;
  private final BlockingQueue<Block> spare = new ArrayBlockingQueue<>(MOST_WAITING + 2);
  private final AtomicLong dropped = new AtomicLong();
  private final CloseStack opened = new CloseStack();
  private @Nullable Block filling;
  private long begunNanos;

  /** A recorder with a thread of its own. */
  public static Recorder start(
      Station station, RecordingFolder archive, RecordingSettings settings, Header header) {
    ExecutorService thread = Threads.pool("gfm-recorder", 1, MOST_WAITING);
    Recorder recorder = new Recorder(station, archive, settings, header, thread);
    recorder.opened.add(
        () -> {
          thread.shutdown();
          thread.awaitTermination(5, TimeUnit.SECONDS);
        });
    return recorder;
  }

  /** A recorder whose disk work runs, in order, on this executor. */
  public Recorder(
      Station station,
      RecordingFolder archive,
      RecordingSettings settings,
      Header header,
      Executor disk) {
    this.station = station;
    this.disk = disk;
    columns = new Columns(header);
    writer = new BlockWriter(archive, settings, header);
    station.monitor().onRecord(this::accept);
    station.monitor().onPoll(this::flushIfOverdue);
    station
        .audit()
        .listen(
            entry -> {
              if (entry.kind() == JournalEntry.Kind.TRIP || entry.changesGains()) {
                trigger(entry.kind() == JournalEntry.Kind.TRIP ? "trip" : "gains", entry.time());
              }
            });
  }

  /** Keeps the seconds before and after now. Returns the capture's name, once its file exists. */
  public String capture(Actor actor) throws Refusal {
    CompletableFuture<String> name =
        station
            .audit()
            .attemptDespiteLock(
                actor,
                Role.OPERATOR,
                "Capture",
                "",
                () -> trigger("manual", station.clock().now()).orElseThrow(Recorder::diskIsBehind));
    station.audit().note(JournalEntry.Kind.COMMAND, actor, "Capture", "");
    return await(name);
  }

  /** Writes the cycles that are still in memory, so that an export of the last moments has them. */
  public void writePending() throws Refusal {
    flush();
    CompletableFuture<Boolean> written = new CompletableFuture<>();
    if (!submit(() -> written.complete(true))) {
      throw diskIsBehind();
    }
    await(written);
  }

  private static <T> T await(CompletableFuture<T> diskWork) throws Refusal {
    try {
      return diskWork.get(DISK_PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE,
          "The capture cannot be written: "
              + Objects.requireNonNullElse(e.getCause(), e).getMessage());
    } catch (TimeoutException e) {
      throw diskIsBehind();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw diskIsBehind();
    }
  }

  private static Refusal diskIsBehind() {
    return new Refusal(Refusal.Kind.UNAVAILABLE, "The disk is not keeping up with the recording.");
  }

  /** Cycles that did not reach the disk. */
  public long droppedCycles() {
    return dropped.get();
  }

  private synchronized void accept(CycleRecord record) {
    if (filling != null && !filling.continuesWith(record)) {
      flush();
    }
    if (filling == null) {
      filling = Objects.requireNonNullElseGet(spare.poll(), Block::new);
      begunNanos = station.clock().nanos();
      filling.begin(
          record, Recordings.epochNanos(station.clock().instantOf(begunNanos)) - begunNanos);
    }
    filling.add(record, columns);
  }

  private synchronized void flushIfOverdue() {
    if (station.clock().nanos() - begunNanos > OVERDUE_NANOS) {
      flush();
    }
  }

  private synchronized void flush() {
    Block block = filling;
    filling = null;
    if (block != null && !submit(() -> store(block))) {
      dropped.addAndGet(block.rows);
      station.warnings().raise(Warning.RECORDING, "the disk is not keeping up.");
    }
  }

  private void store(Block block) {
    try {
      writer.write(block);
      station.warnings().clear(Warning.RECORDING);
    } catch (IOException e) {
      dropped.addAndGet(block.rows);
      fail(e);
    }
    spare.offer(block);
  }

  /** The capture's name, or empty if the disk's queue is full. */
  private Optional<CompletableFuture<String>> trigger(String kind, Instant time) {
    long now = station.clock().nanos();
    long epochNanos = Recordings.epochNanos(time);
    long ageNanos = Recordings.epochNanos(station.clock().instantOf(now)) - epochNanos;
    // Bounded, since the clock may have been set after the entry was made.
    long nanos = now - Math.max(0, Math.min(OLDEST_TRIGGER_NANOS, ageNanos));
    CompletableFuture<String> name = new CompletableFuture<>();
    Runnable open =
        () -> {
          try {
            name.complete(writer.trigger(kind, nanos, epochNanos));
          } catch (IOException e) {
            fail(e);
            name.completeExceptionally(e);
          }
        };
    return submit(open) ? Optional.of(name) : Optional.empty();
  }

  private void fail(IOException e) {
    writer.abandon();
    station.warnings().raise(Warning.RECORDING, Text.reason(e) + ".");
  }

  private boolean submit(Runnable work) {
    try {
      disk.execute(work);
      return true;
    } catch (RejectedExecutionException full) {
      return false;
    }
  }

  @Override
  public void close() {
    flush();
    submit(writer::close);
    opened.close();
  }
}
