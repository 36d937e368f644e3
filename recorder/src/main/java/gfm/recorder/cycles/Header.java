package gfm.recorder.cycles;

import gfm.control.Bases;
import gfm.control.Range;
import gfm.control.ReferenceLimits;
import gfm.control.Sampling;
import gfm.core.Abilities;
import gfm.core.Cause;
import gfm.core.Limits;
import gfm.core.Parameter;
import gfm.core.Sequence;
import gfm.core.Settings;
import gfm.core.Text;
import gfm.core.cycle.Supervisor;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * The start of a recording: named text values, which say what its columns are and all that the
 * supervisor was configured with.
 */
public record Header(Map<String, String> values) {
  static final int VERSION = 1;

  private static final byte[] MAGIC = "GFMREC\r\n".getBytes(StandardCharsets.US_ASCII);
  private static final int MOST_VALUES = 1000;

  /** For a daemon that is starting now. */
  public static Header of(
      String standName, String release, Settings settings, Abilities abilities) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("stand", standName);
    values.put("release", release);
    values.put("run", UUID.randomUUID().toString());
    values.put("supervisor", String.valueOf(Supervisor.VERSION));
    values.put("columns", String.join(",", Columns.NAMES));
    values.put("causes", Stream.of(Cause.values()).map(Text::key).collect(Collectors.joining(",")));
    values.put(
        "parameters", Parameter.ALL.stream().map(Parameter::path).collect(Collectors.joining(",")));
    BiConsumer<String, double[]> put =
        (key, numbers) ->
            values.put(
                key,
                DoubleStream.of(numbers)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(" ")));
    Bases bases = settings.bases();
    Sampling sampling = settings.sampling();
    Sequence sequence = settings.sequence();
    Sequence.Window window = sequence.window();
    ReferenceLimits references = settings.limits().references();
    put.accept(
        "ratings", new double[] {bases.powerVa(), bases.voltageVolts(), bases.frequencyHz()});
    put.accept(
        "sampling",
        new double[] {sampling.periodSeconds(), sampling.delaySeconds(), sampling.filterSeconds()});
    put.accept(
        "window",
        new double[] {
          window.angleRadians(), window.voltagePu(), window.frequencyPu(), window.dwellSeconds()
        });
    put.accept(
        "sequence",
        new double[] {
          sequence.startTimeoutSeconds(),
          sequence.holdSeconds(),
          sequence.startRampSeconds(),
          sequence.stopRampSeconds(),
          sequence.stopTimeoutSeconds(),
          settings.trialSeconds()
        });
    put.accept(
        "references",
        new double[] {
          references.frequency().min(),
          references.frequency().max(),
          references.voltage().min(),
          references.voltage().max(),
          references.frequencySlewPerSecond(),
          references.voltageSlewPerSecond()
        });
    put.accept("abilities", new double[] {abilities.writes() ? 1 : 0, abilities.breaker() ? 1 : 0});
    new TreeMap<>(settings.limits().trips())
        .forEach(
            (cause, limit) ->
                put.accept(
                    "limit." + Text.key(cause),
                    new double[] {
                      limit.allowed().min(), limit.allowed().max(), limit.delaySeconds()
                    }));
    return new Header(values);
  }

  /** A value; empty if it is absent. */
  public String text(String key) {
    return values.getOrDefault(key, "");
  }

  List<String> list(String key) {
    return List.of(text(key).split(","));
  }

  Bases bases() {
    double[] ratings = numbers("ratings");
    return new Bases(ratings[0], ratings[1], ratings[2]);
  }

  Abilities abilities() {
    return new Abilities(numbers("abilities")[0] != 0, numbers("abilities")[1] != 0);
  }

  /** What the supervisor needs. The gate's settings play no part in a replay. */
  Settings settings() {
    Map<Cause, Limits.Limit> trips = new EnumMap<>(Cause.class);
    for (Cause cause : Cause.values()) {
      if (values.containsKey("limit." + Text.key(cause))) {
        double[] limit = numbers("limit." + Text.key(cause));
        trips.put(cause, new Limits.Limit(new Range(limit[0], limit[1]), limit[2]));
      }
    }
    double[] s = numbers("sampling");
    double[] r = numbers("references");
    double[] w = numbers("window");
    double[] q = numbers("sequence");
    return new Settings(
        bases(),
        new Sampling(s[0], s[1], s[2]),
        new Limits(
            trips,
            new ReferenceLimits(new Range(r[0], r[1]), new Range(r[2], r[3]), r[4], r[5]),
            Map.of()),
        new Sequence(new Sequence.Window(w[0], w[1], w[2], w[3]), q[0], q[1], q[2], q[3], q[4]),
        Settings.Margin.DEFAULT,
        q[5]);
  }

  byte[] encode() throws IOException {
    var bytes = new ByteArrayOutputStream();
    var checked = new CheckedOutputStream(bytes, new CRC32());
    var out = new DataOutputStream(checked);
    out.write(MAGIC);
    out.writeInt(VERSION);
    out.writeInt(values.size());
    for (Map.Entry<String, String> value : values.entrySet()) {
      out.writeUTF(value.getKey());
      out.writeUTF(value.getValue());
    }
    out.writeInt((int) checked.getChecksum().getValue());
    return bytes.toByteArray();
  }

  /** Reads exactly the header from the stream. */
  static Header decode(InputStream stream) throws IOException {
    var checked = new CheckedInputStream(stream, new CRC32());
    var in = new DataInputStream(checked);
    byte[] magic = new byte[MAGIC.length];
    in.readFully(magic);
    if (!Arrays.equals(magic, MAGIC)) {
      throw new IOException("it is not a recording");
    }
    int version = in.readInt();
    if (version != VERSION) {
      throw new IOException(
          "it has format version " + version + ", and this release reads version " + VERSION);
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (int left = Math.min(MOST_VALUES, in.readInt()); left > 0; left--) {
      values.put(in.readUTF(), in.readUTF());
    }
    if ((int) checked.getChecksum().getValue() != in.readInt()) {
      throw new IOException("its header is damaged");
    }
    return new Header(values);
  }

  private double[] numbers(String key) {
    return Arrays.stream(text(key).split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
