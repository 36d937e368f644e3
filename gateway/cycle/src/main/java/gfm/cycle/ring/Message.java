package gfm.cycle.ring;

import static java.util.Objects.requireNonNull;

import gfm.control.Droop;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.Excitation;
import gfm.cycle.record.GridCondition;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.record.WordCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One message as 64-bit words, used again and again. Writing allocates nothing. Both ends are the
 * same build, so enum constants travel as their ordinals.
 */
final class Message {
  private static final int TYPE = 1;
  private static final List<TripCause> CAUSES = List.of(TripCause.values());
  private static final List<StartWait> WAITS = List.of(StartWait.values());
  private static final List<GridCondition> CONDITIONS = List.of(GridCondition.values());
  private static final List<State> STATES = List.of(State.values());
  private static final List<Droop.Pairing> PAIRINGS = List.of(Droop.Pairing.values());

  private final long[] words;
  private final WordCodec codec = new WordCodec();
  private int next;

  // Booleans share a word, which keeps a record small.
  private int flagsAt;
  private long nextFlag;

  Message(int mostWords) {
    words = new long[mostWords];
  }

  /** Begins to write a new message. */
  Message clear() {
    next = 0;
    nextFlag = 0;
    return this;
  }

  /** False if the ring is full. */
  boolean sendTo(RingBuffer ring) {
    int index = ring.tryClaim(TYPE, next * Long.BYTES);
    if (index < 0) {
      return false;
    }
    copyTo(ring.buffer(), index);
    ring.commit(index);
    return true;
  }

  /** Loads each message that is waiting now, and passes it to the reader. */
  void receiveAll(RingBuffer ring, Consumer<Message> reader) {
    // One read stops at the ring's end.
    for (long end = ring.producerPosition(); ring.consumerPosition() < end; ) {
      long before = ring.consumerPosition();
      ring.read((type, buffer, index, bytes) -> reader.accept(load(buffer, index, bytes)));
      if (ring.consumerPosition() == before) {
        return; // The writer has claimed the next place, and has not filled it yet.
      }
    }
  }

  void copyTo(AtomicBuffer buffer, int index) {
    for (int i = 0; i < next; i++) {
      buffer.putLong(index + i * Long.BYTES, words[i]);
    }
  }

  /** Begins to read a message from this place. */
  Message load(DirectBuffer buffer, int index, int bytes) {
    for (int i = 0; i < bytes / Long.BYTES; i++) {
      words[i] = buffer.getLong(index + i * Long.BYTES);
    }
    return clear();
  }

  Message put(long value) {
    words[next++] = value;
    return this;
  }

  Message put(double value) {
    return put(Double.doubleToRawLongBits(value));
  }

  Message put(boolean value) {
    if (nextFlag == 0) {
      flagsAt = next;
      nextFlag = 1;
      put(0L);
    }
    words[flagsAt] |= value ? nextFlag : 0;
    nextFlag <<= 1;
    return this;
  }

  Message put(@Nullable Enum<?> constant) {
    return put(constant == null ? -1L : constant.ordinal());
  }

  Message put(@Nullable Violation violation) {
    put(violation != null);
    return violation == null
        ? this
        : put(violation.cause())
            .put(violation.value())
            .put(violation.limit())
            .put(violation.nanos())
            .put(violation.waitedFor());
  }

  Message put(Parameters parameters) {
    put(parameters.droop().pairing());
    for (int i = 0; i < Parameter.ALL.size(); i++) {
      put(parameters.get(Parameter.ALL.get(i)));
    }
    return this;
  }

  Message put(ActiveParameters active) {
    Parameters fallback = active.fallback();
    put(active.parameters()).put(fallback != null);
    return fallback == null ? this : put(fallback);
  }

  Message put(Excitation excitation) {
    put((long) excitation.tones().size());
    for (Excitation.Tone tone : excitation.tones()) {
      put(tone.hertz()).put(tone.frequencyPu()).put(tone.voltagePu()).put(tone.phaseRadians());
    }
    return put(excitation.seconds()).put(excitation.fadeSeconds()).put(excitation.mostPowerPu());
  }

  Message put(Sample sample) {
    sample.exchange(codec.savingTo(words, next));
    next += Sample.FIELDS.size();
    return this;
  }

  long getLong() {
    return words[next++];
  }

  double getDouble() {
    return Double.longBitsToDouble(getLong());
  }

  boolean getBoolean() {
    if (nextFlag == 0) {
      flagsAt = next++;
      nextFlag = 1;
    }
    boolean value = (words[flagsAt] & nextFlag) != 0;
    nextFlag <<= 1;
    return value;
  }

  State getState() {
    return STATES.get((int) getLong());
  }

  GridCondition getCondition() {
    return CONDITIONS.get((int) getLong());
  }

  StartWait getWait() {
    return WAITS.get((int) getLong());
  }

  @Nullable TripCause getCause() {
    return cause(getLong());
  }

  /** Null for −1. */
  static @Nullable TripCause cause(long ordinal) {
    return ordinal < 0 ? null : CAUSES.get((int) ordinal);
  }

  static State state(long ordinal) {
    return STATES.get((int) ordinal);
  }

  @Nullable Violation getViolation() {
    return getBoolean()
        ? new Violation(requireNonNull(getCause()), getDouble(), getDouble(), getLong(), getWait())
        : null;
  }

  Parameters getParameters() {
    Droop.Pairing pairing = PAIRINGS.get((int) getLong());
    int first = next;
    next += Parameter.ALL.size();
    return Parameters.of(pairing, each -> Double.longBitsToDouble(words[first + each.ordinal()]));
  }

  ActiveParameters getActiveParameters() {
    return new ActiveParameters(getParameters(), getBoolean() ? getParameters() : null);
  }

  Excitation getExcitation() {
    List<Excitation.Tone> tones = new ArrayList<>();
    for (long left = getLong(); left > 0; left--) {
      tones.add(new Excitation.Tone(getDouble(), getDouble(), getDouble(), getDouble()));
    }
    return new Excitation(tones, getDouble(), getDouble(), getDouble());
  }

  void get(Sample into) {
    into.exchange(codec.restoringFrom(words, next));
    next += Sample.FIELDS.size();
  }
}
