package gfm.recorder.cycles;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.GridCondition;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.record.WordCodec;
import gfm.support.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A cycle as a row of 64-bit words, and back. A file's columns are matched to ours by name. */
public final class Columns {
  private static final List<String> OWN =
      List.of(
          "nanos",
          "missed",
          "flags",
          "state",
          "trip-command",
          "trip-cause",
          "excited-omega",
          "excited-voltage",
          "grid-condition");
  private static final int SAMPLE = OWN.size();
  private static final int SIGNALS = SAMPLE + Sample.FIELDS.size();
  private static final List<TripCause> CAUSES = List.of(TripCause.values());
  private static final List<GridCondition> CONDITIONS = List.of(GridCondition.values());
  private static final List<State> STATES = List.of(State.values());

  static final List<String> NAMES =
      Stream.of(
              OWN.stream(),
              Sample.FIELDS.stream().map(field -> "sample." + field),
              Signal.ALL.stream().map(Signal::path))
          .flatMap(names -> names)
          .toList();

  private final WordCodec checkpoint = new WordCodec();
  private final long[] row = new long[NAMES.size()];
  private final int[] places;
  private final int width;
  private final List<Optional<TripCause>> causes;

  Columns(Header header) {
    width = header.list("columns").size();
    places = NAMES.stream().mapToInt(header.list("columns")::indexOf).toArray();
    causes =
        header.list("causes").stream().map(key -> Text.constant(TripCause.class, key)).toList();
  }

  /** Words in a row of the file. */
  int width() {
    return width;
  }

  /** Stores a record in this release's own layout. */
  void store(CycleRecord record, long[] words, int from) {
    Inputs inputs = record.inputs;
    Violation trip = record.trip;
    words[from] = inputs.nanos;
    words[from + 1] = inputs.missedCycles;
    words[from + 2] =
        bit(inputs.written, 0)
            | bit(inputs.start, 1)
            | bit(inputs.stop, 2)
            | bit(inputs.reset, 3)
            | bit(record.dataGood, 4)
            | bit(record.enabled, 5)
            | bit(record.sampleUsed, 6)
            | bit(inputs.blackStart, 7)
            | bit(inputs.reconnect, 8);
    words[from + 3] = record.state.code();
    words[from + 4] = inputs.trip == null ? 0 : CAUSES.indexOf(inputs.trip) + 1L;
    words[from + 5] = trip == null ? 0 : CAUSES.indexOf(trip.cause()) + 1L;
    words[from + 6] = Double.doubleToRawLongBits(inputs.excitedOmega);
    words[from + 7] = Double.doubleToRawLongBits(inputs.excitedVoltage);
    words[from + 8] = record.gridCondition.ordinal();
    inputs.sample.exchange(checkpoint.savingTo(words, from + SAMPLE));
    for (int i = 0; i < Signal.ALL.size(); i++) {
      Signal signal = Signal.ALL.get(i);
      // Where seven digits will do, the zeros that rounding leaves take no room.
      checkpoint.keep(isExact(signal) ? record.get(signal) : (double) (float) record.get(signal));
    }
  }

  /** Fills in all of a record but its parameters and its checkpoint. */
  void load(long[] words, int from, CycleRecord record) {
    for (int i = 0; i < row.length; i++) {
      row[i] =
          places[i] >= 0
              ? words[from + places[i]]
              : i >= SIGNALS ? Double.doubleToRawLongBits(Double.NaN) : 0;
    }
    Inputs inputs = record.inputs;
    inputs.nanos = row[0];
    inputs.missedCycles = row[1];
    inputs.written = (row[2] & 1) != 0;
    inputs.start = (row[2] & 2) != 0;
    inputs.stop = (row[2] & 4) != 0;
    inputs.reset = (row[2] & 8) != 0;
    record.dataGood = (row[2] & 16) != 0;
    record.enabled = (row[2] & 32) != 0;
    record.sampleUsed = (row[2] & 64) != 0;
    inputs.blackStart = (row[2] & 128) != 0;
    inputs.reconnect = (row[2] & 256) != 0;
    record.state = STATES.get((int) row[3]);
    inputs.trip = cause(row[4]);
    TripCause tripped = cause(row[5]);
    record.trip = tripped == null ? null : Violation.of(tripped, inputs.nanos);
    inputs.excitedOmega = Double.longBitsToDouble(row[6]);
    inputs.excitedVoltage = Double.longBitsToDouble(row[7]);
    record.gridCondition = CONDITIONS.get((int) row[8]);
    inputs.sample.exchange(checkpoint.restoringFrom(row, SAMPLE));
    for (int i = 0; i < Signal.ALL.size(); i++) {
      record.set(Signal.ALL.get(i), checkpoint.keep(0.0));
    }
  }

  public static boolean isExact(Signal signal) {
    return signal == Signal.OMEGA_U
        || signal == Signal.E_U
        || signal == Signal.CYCLES
        || signal == Signal.MISSED_CYCLES;
  }

  private @Nullable TripCause cause(long number) {
    return number == 0 ? null : causes.get((int) number - 1).orElse(null);
  }

  private static long bit(boolean set, int place) {
    return set ? 1L << place : 0;
  }
}
