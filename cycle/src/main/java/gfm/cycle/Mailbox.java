package gfm.cycle;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.Settings;
import gfm.support.Clock;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How commands reach the control thread, without a lock. A stop and a trip are latches, which
 * cannot be full. Other orders take a slot, and their senders wait for the answer.
 */
public final class Mailbox {
  private static final long POLL_NANOS = 250_000;

  /** What became of an order. */
  public record Answer(Outcome outcome, State state, @Nullable Violation refusal) {}

  /** Whether the cycle took an order. */
  public enum Outcome {
    TAKEN,
    /** The parameters that the change was made from are no longer in force. */
    OUTDATED,
    /** The cycle did not come for it in time, and never will. */
    WITHDRAWN
  }

  private static final class Order {
    final boolean start;
    final @Nullable ActiveParameters basis;
    final @Nullable ActiveParameters change;
    final long halts;
    volatile @Nullable Answer answer;

    Order(
        boolean start,
        @Nullable ActiveParameters basis,
        @Nullable ActiveParameters change,
        long halts) {
      this.start = start;
      this.basis = basis;
      this.change = change;
      this.halts = halts;
    }
  }

  private final Clock clock;
  private final long patienceNanos;
  private final AtomicReference<@Nullable Order> slot = new AtomicReference<>();
  private final AtomicReference<@Nullable TripCause> trip = new AtomicReference<>();
  private final AtomicBoolean stop = new AtomicBoolean();
  private final AtomicLong halts = new AtomicLong();
  private volatile long haltsDone;
  private volatile ActiveParameters inForce;
  private volatile State state = State.IDLE;
  private volatile long decidedNanos;
  private @Nullable Order taken;
  private long haltsTaken;

  public Mailbox(Clock clock, Settings settings, ActiveParameters initial) {
    this.clock = clock;
    patienceNanos = 3_000_000_000L + 2 * settings.periodNanos();
    inForce = initial;
  }

  /** The parameters that the last cycle ended with. */
  public ActiveParameters inForce() {
    return inForce;
  }

  /** The state that the last cycle ended in. */
  public State state() {
    return state;
  }

  /** When the last cycle made its decision. */
  public long decidedNanos() {
    return decidedNanos;
  }

  /** How many stops and trips have been sent, in any state. */
  public long halts() {
    return halts.get();
  }

  /**
   * A start that is outdated unless {@link #halts} still has this value when the cycle takes it.
   */
  public Answer start(long knownHalts) {
    return send(new Order(true, null, null, knownHalts));
  }

  public Answer reset() {
    return send(new Order(false, null, null, halts.get()));
  }

  /**
   * Replaces the parameters whole between two cycles, provided that the basis is still in force.
   */
  public Answer change(ActiveParameters basis, ActiveParameters next) {
    return send(new Order(false, basis, next, halts.get()));
  }

  /** Latches a stop and returns at once. */
  public void stop() {
    stop.set(true);
    halts.incrementAndGet();
  }

  /** Latches a trip and returns at once. */
  public void trip(TripCause cause) {
    trip.compareAndSet(null, cause);
    halts.incrementAndGet();
  }

  /** Waits until the cycle has acted on every stop and trip so far; false if it did not. */
  public boolean awaitHalts() {
    long wanted = halts.get();
    return await(() -> haltsDone >= wanted);
  }

  private Answer send(Order order) {
    Answer withdrawn = new Answer(Outcome.WITHDRAWN, state, null);
    if (!await(() -> slot.compareAndSet(null, order))) {
      return withdrawn;
    }
    // Once the cycle has taken it, the order cannot be called back, so its answer is awaited.
    if (!await(() -> order.answer != null) && !slot.compareAndSet(order, null)) {
      await(() -> order.answer != null);
    }
    return Objects.requireNonNullElse(order.answer, withdrawn);
  }

  private boolean await(BooleanSupplier condition) {
    long since = clock.nanos();
    while (!condition.getAsBoolean()) {
      if (clock.nanos() - since > patienceNanos) {
        return false;
      }
      clock.pause(POLL_NANOS);
    }
    return true;
  }

  /** On the control thread: freezes the orders into the inputs. */
  @SuppressWarnings("ReferenceEquality") // An equal set that came later is a different basis.
  void collect(Inputs inputs) {
    Order order = slot.get() == null ? null : slot.getAndSet(null);
    haltsTaken = halts.get();
    inputs.stop = stop.get() && stop.getAndSet(false);
    inputs.trip = trip.get() == null ? null : trip.getAndSet(null);
    // A start or a reset that was sent before a stop or a trip must not act after it.
    if (order != null
        && (order.change != null ? order.basis != inForce : order.halts != haltsTaken)) {
      order.answer = new Answer(Outcome.OUTDATED, state, null);
      order = null;
    }
    taken = order;
    inputs.change = order == null ? null : order.change;
    inputs.start = order != null && order.start;
    inputs.reset = order != null && !order.start && order.change == null;
  }

  /** On the control thread: reports what the cycle made of them. */
  void answer(CycleRecord record, @Nullable Violation refusal) {
    State before = state;
    inForce = record.inForce;
    state = record.state;
    decidedNanos = record.inputs.nanos;
    haltsDone = haltsTaken;
    if (taken != null) {
      taken.answer = new Answer(Outcome.TAKEN, before, refusal);
      taken = null;
    }
  }
}
