package gfm.recorder.export;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.State;
import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.RecordedSettings;
import gfm.recorder.cycles.RecordingFiles;
import gfm.recorder.cycles.Timeline;
import gfm.support.Text;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Streams cycles as COMTRADE 1999, binary. It declares no sampling rate, so each sample's own time
 * stamp governs and jitter and gaps stay as they were. A first pass finds each channel's range.
 */
public final class ComtradeExport {
  private static final int FULL_SCALE = 32_767;
  private static final short MISSING = (short) 0x8000;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("dd/MM/yyyy,HH:mm:ss.SSSSSS", Locale.ROOT)
          .withZone(ZoneOffset.UTC);
  private static final List<String> STATUS =
      Stream.concat(
              Stream.of("Gap", "Enabled", "DataGood"), Stream.of(State.values()).map(State::label))
          .toList();

  private final List<DoubleSummaryStatistics> spans =
      ExportedQuantity.ALL.stream().map(quantity -> new DoubleSummaryStatistics()).toList();
  private final LongSummaryStatistics times = new LongSummaryStatistics();
  private final RecordingFiles selection;
  private final long fromEpochNanos;
  private long tripEpochNanos = Long.MAX_VALUE;
  private Timeline timeline = new Timeline();
  private long written;
  private boolean fileIsSimulated;
  private boolean anySimulated;

  private ComtradeExport(RecordingFiles selection, long fromEpochNanos) {
    this.selection = selection;
    this.fromEpochNanos = fromEpochNanos;
  }

  /** Writes the .cfg and the .dat, and says how many cycles there were. */
  public static long write(
      RecordingFiles selection,
      long fromEpochNanos,
      long toEpochNanos,
      OutputStream cfg,
      OutputStream dat)
      throws IOException {
    ComtradeExport export = new ComtradeExport(selection, fromEpochNanos);
    selection.scan(fromEpochNanos, toEpochNanos, export::enterFile, export::survey);
    if (export.times.getCount() > 0) {
      export.writeData(toEpochNanos, dat);
      cfg.write(export.configuration().getBytes(StandardCharsets.US_ASCII));
    }
    return export.written;
  }

  private void enterFile(Header header) {
    fileIsSimulated = header.isSimulated();
    timeline.enterFile(header);
  }

  private boolean survey(CycleRecord record, long epochNanos, boolean afterGap) {
    anySimulated |= fileIsSimulated;
    long time = timeline.timeOf(record, epochNanos);
    times.accept(time);
    tripEpochNanos = record.trip != null ? Math.min(tripEpochNanos, time) : tripEpochNanos;
    for (int i = 0; i < spans.size(); i++) {
      double value = ExportedQuantity.ALL.get(i).value().applyAsDouble(record);
      if (Double.isFinite(value)) {
        spans.get(i).accept(value);
      }
    }
    return true;
  }

  private void writeData(long toEpochNanos, OutputStream dat) throws IOException {
    double[] gains = IntStream.range(0, spans.size()).mapToDouble(this::gain).toArray();
    double[] offsets = IntStream.range(0, spans.size()).mapToDouble(this::offset).toArray();
    ByteBuffer row = ByteBuffer.allocate(10 + 2 * gains.length).order(ByteOrder.LITTLE_ENDIAN);
    var out = new BufferedOutputStream(dat, 1 << 16);
    timeline = new Timeline();
    selection.scan(
        fromEpochNanos,
        toEpochNanos,
        this::enterFile,
        (record, epochNanos, afterGap) -> {
          long time = timeline.timeOf(record, epochNanos);
          if (time > times.getMax()) {
            return false; // The daemon has recorded more since the first pass.
          }
          row.clear()
              .putInt((int) ++written)
              .putInt((int) ((time - times.getMin()) / 1000 / multiplier()));
          for (int i = 0; i < gains.length; i++) {
            double value = ExportedQuantity.ALL.get(i).value().applyAsDouble(record);
            row.putShort(
                Double.isFinite(value)
                    ? (short) Math.round((value - offsets[i]) / gains[i])
                    : MISSING);
          }
          row.putShort(
              (short)
                  ((afterGap ? 1 : 0)
                      | (record.enabled ? 2 : 0)
                      | (record.dataGood ? 4 : 0)
                      | (8 << record.state.code())
                      | (fileIsSimulated ? 1 << STATUS.size() : 0)));
          out.write(row.array());
          return true;
        });
    out.flush();
  }

  private String configuration() throws IOException {
    Header header = selection.header();
    List<String> lines = new ArrayList<>();
    List<String> status = new ArrayList<>(STATUS);
    if (anySimulated) {
      status.add("Simulated");
    }
    lines.add(
        field((anySimulated ? "SIMULATED " : "") + header.text("stand")) + ",gfm-gateway,1999");
    lines.add((spans.size() + status.size()) + "," + spans.size() + "A," + status.size() + "D");
    for (int i = 0; i < spans.size(); i++) {
      ExportedQuantity quantity = ExportedQuantity.ALL.get(i);
      lines.add(
          (i + 1)
              + ","
              + quantity.name()
              + ",,,"
              + (quantity.unit().isEmpty() ? "NONE" : quantity.unit())
              + ","
              + gain(i)
              + ","
              + offset(i)
              + ",0,"
              + -FULL_SCALE
              + ","
              + FULL_SCALE
              + ",1,1,P");
    }
    for (int i = 0; i < status.size(); i++) {
      lines.add((i + 1) + "," + status.get(i) + ",,,0");
    }
    lines.addAll(
        List.of(
            Text.number(new RecordedSettings(header).bases().frequencyHz()),
            "0",
            "0," + written,
            TIME.format(Instant.EPOCH.plusNanos(times.getMin())),
            TIME.format(
                Instant.EPOCH.plusNanos(
                    tripEpochNanos == Long.MAX_VALUE ? times.getMin() : tripEpochNanos)),
            "BINARY",
            String.valueOf(multiplier())));
    return String.join("\r\n", lines) + "\r\n";
  }

  /** The format has no quoting, and a spreadsheet must not take a name for a formula. */
  private static String field(String name) {
    String plain =
        Normalizer.normalize(name, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^\\w .()/-]", "_")
            .replaceFirst("^[ -]", "_");
    return plain.substring(0, Math.min(64, plain.length()));
  }

  /** A stamp has 32 bits of microseconds, which last 71 minutes. */
  private long multiplier() {
    return (times.getMax() - times.getMin()) / 1000 / 0xFFFF_FFFEL + 1;
  }

  private double gain(int channel) {
    DoubleSummaryStatistics span = spans.get(channel);
    return span.getMax() - span.getMin() > 1e-12
        ? (span.getMax() - span.getMin()) / (2.0 * FULL_SCALE - 2)
        : 1;
  }

  private double offset(int channel) {
    DoubleSummaryStatistics span = spans.get(channel);
    return span.getCount() == 0 ? 0 : (span.getMax() + span.getMin()) / 2;
  }
}
