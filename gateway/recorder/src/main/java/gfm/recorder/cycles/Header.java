package gfm.recorder.cycles;

import gfm.cycle.Supervisor;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.support.Text;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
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
      String standName, String release, Settings settings, InverterCapabilities capabilities) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("stand", standName);
    values.put("release", release);
    values.put("run", UUID.randomUUID().toString());
    values.put("supervisor", String.valueOf(Supervisor.VERSION));
    values.put("columns", String.join(",", Columns.NAMES));
    values.put(
        "causes", Stream.of(TripCause.values()).map(Text::key).collect(Collectors.joining(",")));
    values.put(
        "parameters", Parameter.ALL.stream().map(Parameter::path).collect(Collectors.joining(",")));
    values.putAll(RecordedSettings.encode(settings, capabilities));
    return new Header(values);
  }

  /** The same, and says which inverter the cycles come from. */
  public Header recordedFrom(String inverter, boolean simulated) {
    Map<String, String> all = new LinkedHashMap<>(values);
    all.put("inverter", inverter);
    if (simulated) {
      all.put("simulated", "true");
    }
    return new Header(all);
  }

  public boolean isSimulated() {
    return text("simulated").equals("true");
  }

  /** A value; empty if it is absent. */
  public String text(String key) {
    return values.getOrDefault(key, "");
  }

  List<String> list(String key) {
    return List.of(text(key).split(","));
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
}
