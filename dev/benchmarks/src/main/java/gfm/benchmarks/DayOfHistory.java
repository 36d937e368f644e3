package gfm.benchmarks;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import gfm.cycle.record.Signal;
import gfm.gateway.Logging;
import gfm.standfile.Stand;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import gfm.station.SignalSummary;
import gfm.station.audit.Refusal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.AggregateConfiguration;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadProcessedDetails;

/** How long a trend display waits for a day at 1 kHz, in 1,000 intervals. It needs 8 GB of disk. */
final class DayOfHistory {
  private static final int PIECE_SECONDS = 600;
  private static final Duration DAY = Duration.ofDays(1);
  private static final int INTERVALS = 1000;
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private DayOfHistory() {}

  static String measure(Server server) throws IOException {
    Logging.warningsOnly();
    Path folder = Files.createTempDirectory(Path.of("target"), "history");
    try {
      int port = Server.freePort();
      Path file = Gateway.writeStand(folder, server.port(), 1_000_000, 16, "realtime: off");
      Files.writeString(
          file,
          Files.readString(file).replace("200 MB", "20 GB")
              + "opcua: {port: %d, security: [none], anonymous: read}\nhttp: {port: %d}\n"
                  .formatted(port, Server.freePort()));
      Stand stand = StandReader.read(file);
      Instant start = Tools.record(stand, PIECE_SECONDS).instantOf(0);
      repeat(stand.archive().between(0, Long.MAX_VALUE).files().get(0), start);
      try (Program daemon = Program.of(Gateway.LAUNCHER, "run", file).await("is ready")) {
        OpcUaClient client = OpcUaClient.create("opc.tcp://127.0.0.1:" + port).connect();
        Instant from = start.minus(DAY);
        String report =
            time("Average", client, from, NodeIds.AggregateFunction_Average, 1)
                + time("Maximum", client, from, NodeIds.AggregateFunction_Maximum, 1)
                + time("Interpolative", client, from, NodeIds.AggregateFunction_Interpolative, 1)
                + time(
                    "Minimum of eight signals", client, from, NodeIds.AggregateFunction_Minimum, 8);
        client.disconnect();
        return report
            + String.format(
                Locale.ROOT, "Peak resident, both processes: %.0f MB%n", daemon.peakMegabytes());
      }
    } catch (ConfigException | Refusal | UaException e) {
      throw new IOException(e);
    } finally {
      Program.of("rm", "-r", folder).result();
    }
  }

  private static String time(
      String name, OpcUaClient client, Instant from, NodeId function, int signals)
      throws UaException {
    UShort namespace = requireNonNull(client.getNamespaceTable().getIndex("urn:gfm-gateway"));
    var details =
        new ReadProcessedDetails(
            new DateTime(from),
            new DateTime(from.plus(DAY)),
            (double) DAY.toMillis() / INTERVALS,
            Collections.nCopies(signals, function).toArray(NodeId[]::new),
            new AggregateConfiguration(true, true, ubyte(100), ubyte(100), false));
    List<HistoryReadValueId> ids =
        Signal.ALL.subList(0, signals).stream()
            .map(
                signal ->
                    new HistoryReadValueId(
                        new NodeId(namespace, signal.path()),
                        null,
                        QualifiedName.NULL_VALUE,
                        ByteString.NULL_VALUE))
            .toList();
    long since = System.nanoTime();
    var results =
        requireNonNull(
            client.historyRead(details, TimestampsToReturn.Source, false, ids).getResults());
    double seconds = (double) (System.nanoTime() - since) / 1e9;
    DataValue[] values =
        requireNonNull(
            ((HistoryData)
                    requireNonNull(results[0].getHistoryData())
                        .decode(client.getStaticEncodingContext()))
                .getDataValues());
    DoubleSummaryStatistics p =
        Stream.of(values)
            .map(value -> value.value().value())
            .filter(Double.class::isInstance)
            .mapToDouble(Double.class::cast)
            .summaryStatistics();
    return String.format(
        Locale.ROOT,
        "%s: %.1f s for %d values of p, with a mean of %.3f%n",
        name,
        seconds,
        p.getCount(),
        p.getAverage());
  }

  /**
   * Fills the day before a recording with copies of it. The offsets are those of docs/formats.md.
   */
  private static void repeat(Path recording, Instant start) throws IOException {
    byte[] blocks = Files.readAllBytes(recording);
    byte[] summaries =
        Files.readAllBytes(Path.of(recording.toString().replace(".gfmrec", ".gfmsum")));
    int signals = Signal.ALL.size();
    int entryBytes = 44 + signals * SignalSummary.BYTES;
    int firstEntry = new String(summaries, 0, 4096, StandardCharsets.ISO_8859_1).indexOf('\n') + 1;
    for (int piece = 1; piece <= DAY.toSeconds() / PIECE_SECONDS; piece++) {
      for (int entry = firstEntry; entry < summaries.length; entry += entryBytes) {
        int block = (int) ByteBuffer.wrap(summaries).getLong(entry);
        moveBack(blocks, block + 12, block + 20, block + 28);
        putCrc(blocks, block + 8, block + 12, block + ByteBuffer.wrap(blocks).getInt(block + 4));
        moveBack(summaries, entry + 12, entry + 20);
        for (int signal = 0; signal < signals; signal++) {
          int at = entry + 40 + signal * SignalSummary.BYTES;
          if (ByteBuffer.wrap(summaries).getInt(at + 4) > 0) {
            moveBack(summaries, at + 32, at + 48);
          }
        }
        putCrc(summaries, entry + entryBytes - 4, entry, entry + entryBytes - 4);
      }
      String name = NAME.format(start.minusSeconds((long) piece * PIECE_SECONDS));
      Files.write(recording.resolveSibling(name + ".gfmrec"), blocks);
      Files.write(recording.resolveSibling(name + ".gfmsum"), summaries);
    }
  }

  private static void moveBack(byte[] bytes, int... places) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    for (int at : places) {
      buffer.putLong(at, buffer.getLong(at) - PIECE_SECONDS * 1_000_000_000L);
    }
  }

  private static void putCrc(byte[] bytes, int at, int from, int to) {
    CRC32 crc = new CRC32();
    crc.update(bytes, from, to - from);
    ByteBuffer.wrap(bytes).putInt(at, (int) crc.getValue());
  }
}
