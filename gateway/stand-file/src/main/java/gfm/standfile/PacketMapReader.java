package gfm.standfile;

import static java.util.Objects.requireNonNull;

import gfm.control.Bases;
import gfm.control.Range;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.cycle.device.Scaling;
import gfm.standfile.yaml.ConfigFindings;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.support.Text;
import gfm.udp.Field;
import gfm.udp.FieldType;
import gfm.udp.Framing;
import gfm.udp.PacketLayout;
import gfm.udp.UdpDevice;
import gfm.udp.UdpEndpoint;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/** Reads where each point of a profile is in the packets. */
final class PacketMapReader implements LinkReader {
  /** The heartbeat counts up to this. */
  private static final double HIGHEST_HEARTBEAT = 32_767;

  private final UdpEndpoint endpoint;
  private final Section top;
  private final ConfigFindings faults;
  private final Framing framing;
  private final boolean bigEndian;
  private final Map<Point, Field> in = new EnumMap<>(Point.class);
  private final Map<Point, Field> out = new EnumMap<>(Point.class);
  private final Map<Point, Section> sections = new EnumMap<>(Point.class);
  private final Map<Point, Double> resting = new EnumMap<>(Point.class);
  private boolean isGrid;

  PacketMapReader(UdpEndpoint endpoint, Section top, ConfigFindings faults) {
    this.endpoint = endpoint;
    this.top = top;
    this.faults = faults;
    framing = top.get("framing").choice(Framing.RAW);
    bigEndian =
        top.get("byte-order")
            .choice(
                List.of("little", "big"),
                word -> word,
                framing == Framing.VILLAS_BINARY ? "big" : "little")
            .equals("big");
  }

  @Override
  public boolean isSunSpec() {
    return false;
  }

  @Override
  public void locate(Point point, Section section) {
    int before = faults.count();
    String direction = point.isWritten() ? "out" : "in";
    Value packet = section.required("packet", direction);
    if (!packet.choice(List.of("in", "out"), word -> word, direction).equals(direction)) {
      packet.fault(
          "the gateway "
              + (point.isWritten() ? "writes" : "reads")
              + " this point, so it must be in packet: "
              + direction
              + ".");
    }
    FieldType type = section.required("type", "float32").choice(FieldType.FLOAT32);
    int bit = (int) section.get("bit").integer(Field.WHOLE, 0, 8L * type.bytes() - 1);
    if (bit != Field.WHOLE && point.kind() != Point.Kind.FLAG && point != Point.HEARTBEAT) {
      section.get("bit").fault("a single bit cannot hold this quantity. Remove this.");
    } else if (bit != Field.WHOLE && type.isFloat()) {
      section.get("bit").fault("only an integer has bits. Remove this, or change the type.");
    }
    Value offset = section.required("byte", "0");
    Field field = field(offset, type, bit);
    if (framing == Framing.VILLAS_BINARY
        && faults.count() == before
        && (type.bytes() != 4 || field.offset() % 4 != 0)) {
      section.fault(
          "in villas-binary every value takes 4 bytes. Use float32, int32 or uint32, at a multiple of 4.");
    }
    boolean isSetting =
        point == Point.FREQUENCY_REF || point == Point.VOLTAGE_REF || point == Point.ENABLE;
    Optional<Field> readBack =
        isSetting && section.get("read-back").isPresent()
            ? Optional.of(field(section.get("read-back"), type, bit))
            : Optional.empty();
    if (faults.count() == before) {
      sections.put(point, section);
      place(point, field, point.isWritten() ? out : in, offset);
      readBack.ifPresent(shown -> place(point, shown, in, section.get("read-back")));
    }
  }

  private static Field field(Value offset, FieldType type, int bit) {
    return new Field(
        (int) offset.integer(0, 0, (long) PacketLayout.MOST_BYTES - type.bytes()), type, bit);
  }

  private static void place(Point point, Field field, Map<Point, Field> packet, Value where) {
    packet.forEach(
        (other, there) -> {
          // A model may show one signal as both a measurement and a setting.
          boolean shared = other.isWritten() != point.isWritten() && field.equals(there);
          if (field.overlaps(there) && !shared) {
            where.fault(
                "this overlaps "
                    + other.key()
                    + ", which takes bytes "
                    + there.offset()
                    + " to "
                    + (there.end() - 1)
                    + ". Offsets count bytes, not values. Correct the offset or the type.");
          }
        });
    packet.put(point, field);
  }

  @Override
  public void setMeaning(Profile profile, Bases bases, boolean ofGrid) {
    isGrid = ofGrid;
    for (Point point : out.keySet()) {
      Scaling scaling = profile.scaling(point);
      resting.put(
          point,
          switch (point) {
            case FREQUENCY_REF -> scaling.raw(bases.frequencyHz());
            case VOLTAGE_REF -> scaling.raw(bases.voltageVolts());
            default -> scaling.raw(point == Point.COMMIT);
          });
    }
  }

  @Override
  public Device.Link link() {
    Value id = top.get("device-id");
    if (id.isPresent() && framing == Framing.RAW) {
      id.fault("raw packets have no header. Remove this, or set framing.");
    }
    var layout =
        new PacketLayout(
            framing,
            bigEndian,
            id.isPresent()
                ? OptionalInt.of(
                    (int) id.integer(1, 0, framing == Framing.VILLAS_BINARY ? 255 : 32_767))
                : OptionalInt.empty(),
            in,
            out,
            outBytes());
    return new Device.Udp(new UdpDevice.Spec(endpoint, layout, resting, isGrid));
  }

  private int outBytes() {
    int size = framing.valueBytes();
    int least =
        (out.values().stream().mapToInt(Field::end).max().orElse(0) + size - 1) / size * size;
    Value given = top.get("out-bytes");
    int bytes = (int) given.integer(least, least, PacketLayout.MOST_BYTES);
    if (bytes % size != 0) {
      given.fault("with this framing it must be a multiple of " + size + ".");
    }
    return bytes;
  }

  @Override
  public void check(Profile profile, Bases bases, Range frequency, Range voltage) {
    checkFit(profile, Point.FREQUENCY_REF, frequency, bases.frequencyHz(), "Hz");
    checkFit(profile, Point.VOLTAGE_REF, voltage, bases.voltageVolts(), "V");
    sections.forEach(
        (point, section) -> {
          Field field = requireNonNull((point.isWritten() ? out : in).get(point));
          Scaling scaling = profile.scaling(point);
          if (point == Point.HEARTBEAT && profile.heartbeat() == Profile.Heartbeat.CONSTANT) {
            section
                .get("style")
                .fault(
                    "every packet carries every point, so a constant cannot be left out to stop the inverter. Use counter, toggle or control-word.");
          } else if (point == Point.HEARTBEAT
              && profile.heartbeat() == Profile.Heartbeat.COUNTER
              && !field.holds(HIGHEST_HEARTBEAT)) {
            section.fault("this cannot count to 32767. Use a larger type, or style: toggle.");
          } else if (!field.holds(scaling.trueValue()) || !field.holds(scaling.falseValue())) {
            section.fault(
                "true-value and false-value must fit "
                    + (field.bit() == Field.WHOLE ? Text.key(field.type()) : "one bit")
                    + ". Correct them or the type.");
          }
        });
    if (isGrid) {
      checkReadBacks();
    } else if (framing == Framing.RAW && !profile.has(Point.SAMPLE_COUNTER)) {
      top.get("points")
          .caution(
              "without a sample-counter, the gateway cannot tell that a packet is lost, repeated or out of order.");
    }
  }

  /** Refuses a reference that its field cannot hold, so that nothing ever wraps. */
  private void checkFit(
      Profile profile, Point reference, Range limits, double rated, String symbol) {
    Field field = out.get(reference);
    if (field == null) {
      return;
    }
    DoubleStream.of(limits.min() * rated, rated, limits.max() * rated)
        .filter(value -> !field.holds(profile.scaling(reference).raw(value)))
        .findFirst()
        .ifPresent(
            value ->
                requireNonNull(sections.get(reference))
                    .fault(
                        "the reference may reach "
                            + Text.number(value)
                            + " "
                            + symbol
                            + ", which is "
                            + Text.number(profile.scaling(reference).raw(value))
                            + " here and does not fit "
                            + Text.key(field.type())
                            + ". Correct the type or the scale, or narrow its limits in the stand file."));
  }

  /** One packet carries all of a grid's settings, so a command for one must know the others. */
  private void checkReadBacks() {
    sections.forEach(
        (point, section) -> {
          if (point == Point.ENABLE && !in.containsKey(point)) {
            section.fault(
                "every command also sends the enable, so the gateway must know its state. Add read-back, with the byte at which the simulator shows it.");
          } else if (point.isWritten() && point != Point.FAULT_RESET && !in.containsKey(point)) {
            section
                .get("read-back")
                .caution(
                    "without this, nothing confirms a command. The gateway also assumes the rated value until it is given another, and sends that with each command.");
          }
        });
  }
}
