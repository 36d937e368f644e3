package gfm.recorder.export;

import gfm.control.Bases;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.State;
import gfm.cycle.record.Violation;
import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.RecordedSettings;
import gfm.recorder.cycles.RecordingFiles;
import gfm.recorder.cycles.Timeline;
import gfm.support.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * Streams cycles as a MATLAB level 5 file with one column vector for each column of the CSV. The
 * library writes the small variables. It would hold a vector in memory, so those are written here.
 */
public final class MatExport {
  private static final int VERSION = 1;

  /** MATLAB reads no variable of 2 GiB or more from this format. */
  private static final long MOST_CYCLES = 268_000_000;

  private static final int INT8 = 1;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;
  private static final int MATRIX = 14;
  private static final int DOUBLE_CLASS = 6;
  private static final List<String> LEADING =
      List.of("time", "seconds", "gap", "state", "enabled", "command", "trip", "simulated");
  private static final List<String> NAMES =
      Stream.concat(LEADING.stream(), ExportedQuantity.ALL.stream().map(MatExport::variable))
          .toList();

  private final Timeline timeline = new Timeline();
  private final double[] row = new double[NAMES.size()];
  private final List<String> commands = new ArrayList<>();
  private final List<String> trips = new ArrayList<>();
  private final ColumnSpool spool;
  private boolean simulated;
  private long firstNanos;

  private MatExport(ColumnSpool spool) {
    this.spool = spool;
  }

  /** Writes the cycles between two times, and says how many there were. */
  public static long write(
      RecordingFiles selection, long fromEpochNanos, long toEpochNanos, OutputStream out)
      throws IOException {
    try (ColumnSpool spool = new ColumnSpool(NAMES.size())) {
      MatExport export = new MatExport(spool);
      selection.scan(fromEpochNanos, toEpochNanos, export::enterFile, export::add);
      export.writeDescription(selection.header(), out);
      for (int column = 0; column < NAMES.size(); column++) {
        out.write(vectorHead(NAMES.get(column), (int) spool.rows()));
        spool.copy(column, out);
      }
      out.flush();
      return spool.rows();
    }
  }

  private static String variable(ExportedQuantity quantity) {
    return quantity.name().replace('.', '_');
  }

  private void enterFile(Header header) {
    simulated = header.isSimulated();
    timeline.enterFile(header);
  }

  private boolean add(CycleRecord record, long epochNanos, boolean afterGap) throws IOException {
    if (spool.rows() == MOST_CYCLES) {
      throw new IOException(
          "A MATLAB file holds at most " + MOST_CYCLES + " cycles. Choose a shorter range.");
    }
    long nanos = timeline.timeOf(record, epochNanos);
    firstNanos = spool.rows() == 0 ? nanos : firstNanos;
    Violation trip = record.trip;
    row[0] = (double) epochNanos / 1e9;
    row[1] = (double) (nanos - firstNanos) / 1e9;
    row[2] = afterGap ? 1 : 0;
    row[3] = record.state.code();
    row[4] = record.enabled ? 1 : 0;
    row[5] = numberIn(commands, CsvExport.commands(record.inputs));
    row[6] = numberIn(trips, trip == null ? "" : Text.key(trip.cause()));
    row[7] = simulated ? 1 : 0;
    for (int i = LEADING.size(); i < row.length; i++) {
      double value = ExportedQuantity.ALL.get(i - LEADING.size()).value().applyAsDouble(record);
      row[i] = Double.isFinite(value) ? value : Double.NaN;
    }
    spool.add(row);
    return true;
  }

  /** The word's place in the list, from 1 as MATLAB counts; 0 for no word. Adds a new word. */
  private static int numberIn(List<String> words, String word) {
    if (!word.isEmpty() && !words.contains(word)) {
      words.add(word);
    }
    return words.indexOf(word) + 1;
  }

  private void writeDescription(Header header, OutputStream out) throws IOException {
    Struct units =
        Mat5.newStruct().set("time", Mat5.newString("s")).set("seconds", Mat5.newString("s"));
    for (ExportedQuantity quantity : ExportedQuantity.ALL) {
      units.set(variable(quantity), Mat5.newString(quantity.unit()));
    }
    Bases bases = new RecordedSettings(header).bases();
    Struct base =
        Mat5.newStruct()
            .set("power_va", Mat5.newScalar(bases.powerVa()))
            .set("voltage_v", Mat5.newScalar(bases.voltageVolts()))
            .set("current_a", Mat5.newScalar(bases.currentAmps()))
            .set("frequency_hz", Mat5.newScalar(bases.frequencyHz()));
    List<String> states =
        Stream.of(State.values())
            .sorted(Comparator.comparingInt(State::code))
            .map(State::label)
            .toList();
    try (MatFile file = Mat5.newMatFile()) {
      file.addArray("format_version", Mat5.newScalar(VERSION))
          .addArray("units", units)
          .addArray("bases", base)
          .addArray("state_names", cell(states))
          .addArray("command_names", cell(commands))
          .addArray("trip_names", cell(trips));
      ByteBuffer bytes =
          ByteBuffer.allocate((int) file.getUncompressedSerializedSize() + 4096)
              .order(ByteOrder.LITTLE_ENDIAN);
      try (Sink sink = Sinks.wrap(bytes)) {
        file.writeTo(sink);
        out.write(bytes.array(), 0, (int) sink.position());
      }
    }
  }

  private static Cell cell(List<String> words) {
    Cell cell = Mat5.newCell(words.size(), 1);
    for (int i = 0; i < words.size(); i++) {
      cell.set(i, Mat5.newString(words.get(i)));
    }
    return cell;
  }

  /** All that comes before a vector's values: tags of type and size, each padded to 8 bytes. */
  private static byte[] vectorHead(String name, int rows) {
    int headBytes = 56 + (name.length() + 7) / 8 * 8;
    ByteBuffer head = ByteBuffer.allocate(headBytes).order(ByteOrder.LITTLE_ENDIAN);
    head.putInt(MATRIX).putInt(headBytes - 8 + rows * Double.BYTES);
    head.putInt(UINT32).putInt(8).putInt(DOUBLE_CLASS).putInt(0);
    head.putInt(INT32).putInt(8).putInt(rows).putInt(1);
    head.putInt(INT8).putInt(name.length()).put(name.getBytes(StandardCharsets.US_ASCII));
    head.position(headBytes - 8).putInt(DOUBLE).putInt(rows * Double.BYTES);
    return head.array();
  }
}
