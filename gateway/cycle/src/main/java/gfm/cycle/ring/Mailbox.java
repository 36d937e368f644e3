package gfm.cycle.ring;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.Excitation;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.Settings;
import gfm.support.Clock;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The daemon's end of the commands to the cycle. A stop and a trip are latches, which cannot be
 * full. Other orders go one at a time through a ring, and their senders wait for the answer.
 */
public final class Mailbox {
  static final int MESSAGE_WORDS =
      Math.max(2 * Parameter.ALL.size(), 4 * Excitation.MOST_TONES) + 16;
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

  enum Order {
    START,
    RESET,
    CHANGE,
    EXCITE,
    BLACK_START,
    RECONNECT
  }

  /** The cycle counts each new set of parameters, so that an order can name the one it knows. */
  private record Versioned(long version, ActiveParameters parameters) {}

  private final Clock clock;
  private final long patienceNanos;
  private final RingBuffer orders;
  private final AtomicBuffer status;
  private final AtomicBoolean sending = new AtomicBoolean();
  private volatile Versioned known;

  public Mailbox(SharedMemory shared, Clock clock, Settings settings, ActiveParameters initial) {
    this.clock = clock;
    patienceNanos = 3_000_000_000L + 2 * settings.periodNanos();
    orders = shared.orders;
    status = shared.status().words;
    known = new Versioned(0, initial);
  }

  /** The parameters that the last cycle ended with. It is the same object until they change. */
  public ActiveParameters inForce() {
    return newest().parameters();
  }

  private Versioned newest() {
    Versioned last = known;
    return last.version() == status.getLongVolatile(CycleStatus.PARAMETERS_VERSION)
        ? last
        : readParameters();
  }

  private synchronized Versioned readParameters() {
    Message message = new Message(MESSAGE_WORDS);
    while (true) {
      long version = status.getLongVolatile(CycleStatus.PARAMETERS_VERSION);
      if (version == known.version()) {
        return known;
      }
      message.load(status, CycleStatus.parameterSlot(version), MESSAGE_WORDS * Long.BYTES);
      VarHandle.acquireFence();
      // Once the version has moved on, the cycle may be writing into this slot again.
      if (version == status.getLongVolatile(CycleStatus.PARAMETERS_VERSION)) {
        known = new Versioned(version, message.getActiveParameters());
      }
    }
  }

  /** The state that the last cycle ended in. */
  public State state() {
    return Message.state(status.getLongVolatile(CycleStatus.STATE));
  }

  /** When the last cycle made its decision. */
  public long decidedNanos() {
    return status.getLongVolatile(CycleStatus.DECIDED_NANOS);
  }

  /** How many stops and trips have been sent, in any state. */
  public long halts() {
    return status.getLongVolatile(CycleStatus.HALTS);
  }

  /**
   * A start that is outdated unless {@link #halts} still has this value when the cycle takes it.
   */
  public Answer start(long knownHalts) {
    return send(Order.START, knownHalts, message -> {});
  }

  /** Like {@link #start}, into a dead bus. */
  public Answer blackStart(long knownHalts) {
    return send(Order.BLACK_START, knownHalts, message -> {});
  }

  public Answer reconnect() {
    return send(Order.RECONNECT, halts(), message -> {});
  }

  public Answer reset() {
    return send(Order.RESET, halts(), message -> {});
  }

  /** Replaces the excitation. The cycle plays one only while it is Running. */
  public Answer excite(Excitation excitation) {
    return send(Order.EXCITE, halts(), message -> message.put(excitation));
  }

  /**
   * Replaces the parameters whole between two cycles, provided that the basis is still in force.
   */
  @SuppressWarnings("ReferenceEquality") // An equal set that came later is a different basis.
  public Answer change(ActiveParameters basis, ActiveParameters next) {
    Versioned now = newest();
    return now.parameters() == basis
        ? send(Order.CHANGE, now.version(), message -> message.put(next))
        : new Answer(Outcome.OUTDATED, state(), null);
  }

  /** Latches a stop and returns at once. */
  public void stop() {
    status.putLongVolatile(CycleStatus.STOP_LATCH, 1);
    status.getAndAddLong(CycleStatus.HALTS, 1);
  }

  /** Latches a trip and returns at once. The first cause stays. */
  public void trip(TripCause cause) {
    status.compareAndSetLong(CycleStatus.TRIP_LATCH, 0, cause.ordinal() + 1L);
    status.getAndAddLong(CycleStatus.HALTS, 1);
  }

  /** Waits until the cycle has acted on every stop and trip so far; false if it did not. */
  public boolean awaitHalts() {
    long wanted = halts();
    return await(() -> status.getLongVolatile(CycleStatus.HALTS_DONE) >= wanted);
  }

  /** The order holds only while the count of halts, or the parameters' version, is as expected. */
  private Answer send(Order order, long expected, Consumer<Message> body) {
    if (!await(() -> sending.compareAndSet(false, true))) {
      return withdrawn();
    }
    try {
      long id = orders.nextCorrelationId() + 1;
      Message message = new Message(MESSAGE_WORDS).put(id).put(order).put(expected);
      body.accept(message);
      status.putLongVolatile(CycleStatus.PENDING_ORDER, id);
      return message.sendTo(orders) && isAnswered(id) ? readAnswer(message) : withdrawn();
    } finally {
      sending.set(false);
    }
  }

  /** Whichever side clears the pending order first decides whether it is taken or withdrawn. */
  private boolean isAnswered(long id) {
    BooleanSupplier answered = () -> status.getLongVolatile(CycleStatus.ANSWERED_ORDER) == id;
    return await(answered)
        || (!status.compareAndSetLong(CycleStatus.PENDING_ORDER, id, 0) && await(answered));
  }

  private Answer readAnswer(Message message) {
    message.load(status, CycleStatus.ANSWER, MESSAGE_WORDS * Long.BYTES);
    return new Answer(
        message.getBoolean() ? Outcome.TAKEN : Outcome.OUTDATED,
        message.getState(),
        message.getViolation());
  }

  private Answer withdrawn() {
    return new Answer(Outcome.WITHDRAWN, state(), null);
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
}
