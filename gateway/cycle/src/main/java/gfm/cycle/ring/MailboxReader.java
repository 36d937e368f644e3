package gfm.cycle.ring;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Excitation;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.State;
import gfm.cycle.record.Violation;
import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.jspecify.annotations.Nullable;

/** The cycle's end of the {@link Mailbox}. It takes no lock, and allocates only for a change. */
public final class MailboxReader {
  private final RingBuffer orders;
  private final AtomicBuffer status;
  private final Message message = new Message(Mailbox.MESSAGE_WORDS);
  private final MessageHandler receiver =
      (type, buffer, index, bytes) -> message.load(buffer, index, bytes);
  private ActiveParameters published;
  private long version;
  private State state = State.IDLE;
  private long haltsTaken;
  private long orderId;
  private boolean orderHolds;
  private @Nullable Excitation excitation;

  public MailboxReader(SharedMemory shared, ActiveParameters initial) {
    orders = shared.orders;
    status = shared.status().words;
    published = initial;
  }

  /** Freezes the waiting commands into the inputs. */
  public void collect(Inputs inputs) {
    orderId = 0;
    // Orders that their senders have withdrawn are skipped.
    while (orderId == 0 && orders.read(receiver, 1) > 0) {
      long id = message.getLong();
      orderId = status.compareAndSetLong(CycleStatus.PENDING_ORDER, id, 0) ? id : 0;
    }
    haltsTaken = status.getLongVolatile(CycleStatus.HALTS);
    inputs.stop = takeLatch(CycleStatus.STOP_LATCH) != 0;
    inputs.trip = Message.cause(takeLatch(CycleStatus.TRIP_LATCH) - 1);

    long order = orderId == 0 ? -1 : message.getLong();
    boolean isChange = order == Mailbox.Order.CHANGE.ordinal();
    // A start or a reset that was sent before a stop or a trip must not act after it.
    orderHolds = orderId != 0 && message.getLong() == (isChange ? version : haltsTaken);
    inputs.start = orderHolds && order == Mailbox.Order.START.ordinal();
    inputs.reset = orderHolds && order == Mailbox.Order.RESET.ordinal();
    inputs.blackStart = orderHolds && order == Mailbox.Order.BLACK_START.ordinal();
    inputs.reconnect = orderHolds && order == Mailbox.Order.RECONNECT.ordinal();
    inputs.change = orderHolds && isChange ? message.getActiveParameters() : null;
    excitation =
        orderHolds && order == Mailbox.Order.EXCITE.ordinal() ? message.getExcitation() : null;
  }

  /** The excitation that the last {@link #collect} brought, if any. */
  public @Nullable Excitation excitation() {
    return excitation;
  }

  private long takeLatch(int latch) {
    return status.getLongVolatile(latch) == 0 ? 0 : status.getAndSetLong(latch, 0);
  }

  /** Reports what the cycle made of the commands. The answer goes last, after all its effects. */
  @SuppressWarnings("ReferenceEquality") // An equal set that came later is a new version.
  public void answer(CycleRecord record, @Nullable Violation refusal) {
    if (record.inForce != published) {
      published = record.inForce;
      message.clear().put(published).copyTo(status, CycleStatus.parameterSlot(++version));
      status.putLongVolatile(CycleStatus.PARAMETERS_VERSION, version);
    }
    State before = state;
    state = record.state;
    status.putLongRelease(CycleStatus.STATE, state.ordinal());
    status.putLongRelease(CycleStatus.DECIDED_NANOS, record.inputs.nanos);
    status.putLongRelease(CycleStatus.HALTS_DONE, haltsTaken);
    if (orderId != 0) {
      message.clear().put(orderHolds).put(before).put(refusal).copyTo(status, CycleStatus.ANSWER);
      status.putLongRelease(CycleStatus.ANSWERED_ORDER, orderId);
    }
  }
}
