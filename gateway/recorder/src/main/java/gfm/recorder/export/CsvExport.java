package gfm.recorder.export;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Violation;
import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.RecordingFiles;
import gfm.recorder.cycles.Timeline;
import gfm.station.Recordings;
import gfm.support.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Streams cycles as CSV. Every cell is a number, a time or one of our own words. */
public final class CsvExport implements Recordings.Visitor {
  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> 10 * power).limit(19).toArray();
  private static final int LONGEST_ROW = 4096;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private final Timeline timeline = new Timeline();
  private int length;
  private long rows;
  private boolean simulated;
  private long firstNanos;
  private long second = Long.MIN_VALUE;
  private String secondText = "";

  private CsvExport(OutputStream out) {
    this.out = out;
  }

  /** Writes the cycles between two times, and says how many there were. */
  public static long write(
      RecordingFiles selection, long fromEpochNanos, long toEpochNanos, OutputStream out)
      throws IOException {
    return write(selection, fromEpochNanos, toEpochNanos, false, out);
  }

  /** The same. With units, a column's name is followed by its unit, as in {@code seconds [s]}. */
  public static long write(
      RecordingFiles selection,
      long fromEpochNanos,
      long toEpochNanos,
      boolean units,
      OutputStream out)
      throws IOException {
    CsvExport export = new CsvExport(out);
    export.text(
        (units ? "time,seconds [s]" : "time,seconds")
            + ",gap,state,enabled,command,trip,"
            + ExportedQuantity.ALL.stream()
                .map(
                    each ->
                        units && !each.unit().isEmpty()
                            ? each.name() + " [" + each.unit() + "]"
                            : each.name())
                .collect(Collectors.joining(","))
            + ",simulated\r\n");
    selection.scan(fromEpochNanos, toEpochNanos, export::enterFile, export);
    out.write(export.buffer, 0, export.length);
    out.flush();
    return export.rows;
  }

  private void enterFile(Header header) {
    simulated = header.isSimulated();
    timeline.enterFile(header);
  }

  @Override
  public boolean visit(CycleRecord record, long epochNanos, boolean afterGap) throws IOException {
    long nanos = timeline.timeOf(record, epochNanos);
    firstNanos = rows++ == 0 ? nanos : firstNanos;
    if (Math.floorDiv(epochNanos, 1_000_000_000) != second) {
      second = Math.floorDiv(epochNanos, 1_000_000_000);
      secondText = Instant.ofEpochSecond(second).toString().replace("Z", ".");
    }
    text(secondText);
    digits(Math.floorMod(epochNanos, 1_000_000_000) / 1000, 6);
    text("Z,");
    number((double) (nanos - firstNanos) * 1e-9, 6);
    text(afterGap ? ",1," : ",0,");
    text(record.state.label());
    text(record.enabled ? ",1," : ",0,");
    text(commands(record.inputs));
    text(",");
    Violation trip = record.trip;
    text(trip == null ? "" : Text.key(trip.cause()));
    for (ExportedQuantity quantity : ExportedQuantity.ALL) {
      buffer[length++] = ',';
      number(quantity.value().applyAsDouble(record), quantity.decimals());
    }
    text(simulated ? ",SIMULATED\r\n" : ",\r\n");
    if (length > buffer.length - LONGEST_ROW) {
      out.write(buffer, 0, length);
      length = 0;
    }
    return true;
  }

  static String commands(Inputs inputs) {
    if (!inputs.start
        && !inputs.blackStart
        && !inputs.reconnect
        && !inputs.stop
        && !inputs.reset
        && inputs.trip == null
        && inputs.change == null) {
      return "";
    }
    return ((inputs.change != null ? "change " : "")
            + (inputs.reset ? "reset " : "")
            + (inputs.start ? "start " : "")
            + (inputs.blackStart ? "black-start " : "")
            + (inputs.reconnect ? "reconnect " : "")
            + (inputs.stop ? "stop " : "")
            + (inputs.trip != null ? "trip" : ""))
        .strip();
  }

  /** The JDK's formatting would take minutes over an hour's hundred million numbers. */
  private void number(double value, int decimals) {
    if (!(Math.abs(value) < 1e9)) {
      text(Double.isFinite(value) ? Text.number(value, 15) : "");
      return;
    }
    long scaled = Math.round(Math.abs(value) * (double) POWERS_OF_TEN[decimals]);
    if (value < 0 && scaled != 0) {
      buffer[length++] = '-';
    }
    long whole = scaled / POWERS_OF_TEN[decimals];
    int places = 1;
    while (whole >= POWERS_OF_TEN[places]) {
      places++;
    }
    digits(whole, places);
    long fraction = scaled - whole * POWERS_OF_TEN[decimals];
    if (fraction != 0) {
      buffer[length++] = '.';
      digits(fraction, decimals);
      while (buffer[length - 1] == '0') {
        length--;
      }
    }
  }

  private void digits(long value, int places) {
    long rest = value;
    for (int i = places - 1; i >= 0; i--) {
      buffer[length + i] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    length += places;
  }

  private void text(String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      buffer[length++] = (byte) ascii.charAt(i);
    }
  }
}
