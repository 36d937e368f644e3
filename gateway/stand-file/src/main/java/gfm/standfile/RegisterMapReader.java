package gfm.standfile;

import static java.util.Objects.requireNonNull;

import gfm.control.Bases;
import gfm.control.Range;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.cycle.device.Scaling;
import gfm.modbus.map.DataType;
import gfm.modbus.map.Location;
import gfm.modbus.map.RegisterMap;
import gfm.modbus.map.Table;
import gfm.modbus.map.TypeNames;
import gfm.modbus.map.WordOrder;
import gfm.modbus.transport.Endpoint;
import gfm.standfile.point.AddressReader;
import gfm.standfile.point.NoValueReader;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.ConfigFindings;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.support.Text;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Reads the Modbus address of each point in a profile. */
final class RegisterMapReader implements LinkReader {
  /** A count of the voltage reference that is above this share of the rating rings the line. */
  private static final double COARSE_SHARE = 0.002;

  private final Section top;
  private final Endpoint endpoint;
  private final int unit;
  private final ConfigFindings faults;
  private final AddressReader addresses;
  private final WordOrder order;
  private final boolean sunSpec;
  private final int function;
  private final int maxBlock;
  private final Map<Point, Location> locations = new EnumMap<>(Point.class);
  private final Map<Point, Section> sections = new EnumMap<>(Point.class);
  private final Map<Point, Location> ifModicon = new EnumMap<>(Point.class);
  private final int faultsBefore;

  RegisterMapReader(Section top, ConfigFindings faults, Endpoint endpoint, int unit) {
    this.endpoint = endpoint;
    this.unit = unit;
    this.top = top;
    this.faults = faults;
    faultsBefore = faults.count();
    addresses = new AddressReader(top);
    order = order(top.get("word-order"), WordOrder.ABCD);
    sunSpec = top.get("sunspec").flag(false);
    function = top.get("write-function").choice(List.of(6, 16, 23), String::valueOf, 16);
    maxBlock =
        (int)
            top.get("max-block")
                .integer(RegisterMap.MAX_READ_REGISTERS, 4, RegisterMap.MAX_READ_REGISTERS);
  }

  static RegisterMapReader of(
      Section device, DeviceUrl url, Section profile, ConfigFindings faults) {
    // On a serial line, unit 0 would be a broadcast.
    boolean serial = url.scheme() != DeviceUrl.Scheme.MODBUS_TCP;
    int unit = (int) device.get("unit").integer(1, serial ? 1 : 0, serial ? 247 : 255);
    return new RegisterMapReader(profile, faults, url.modbusEndpoint(), unit);
  }

  @Override
  public boolean isSunSpec() {
    return sunSpec;
  }

  @Override
  public void locate(Point point, Section section) {
    int before = faults.count();
    int model = (int) section.get("model").integer(Location.NONE, 1, 65_534);
    Table table = addresses.table(point, section);
    DataType type = type(section, table);
    int address = addresses.address(section, section.required("address", "0"), table, type.words());
    int factor = addresses.address(section, section.get("scale-factor"), table, 1);
    var location =
        new Location(
            table,
            address,
            type,
            order(section.get("word-order"), order),
            (int) section.get("bit").integer(Location.NONE, 0, 16L * type.words() - 1),
            factor,
            model,
            NoValueReader.read(point, section));
    if (faults.count() == before && address != Location.NONE) {
      check(point, section, location);
      locations.put(point, location);
      sections.put(point, section);
      addresses.ifModicon(section, location).ifPresent(at -> ifModicon.put(point, at));
    }
  }

  private static DataType type(Section section, Table table) {
    if (table.holdsBits()) {
      if (!TypeNames.isBit(section.get("type").text("bool"))) {
        section
            .get("type")
            .fault("a coil or a discrete input is one bit. Use bool, or remove this.");
      }
      return DataType.UINT16;
    }
    Value type = section.required("type", "uint16");
    // For an unknown name, the choice reports the fault and lists our own names.
    return TypeNames.find(type.summary()).orElseGet(() -> type.choice(DataType.UINT16));
  }

  private void check(Point point, Section section, Location at) {
    boolean isFlag = point.kind() == Point.Kind.FLAG || point == Point.HEARTBEAT;
    if (point.isWritten() && !at.table().isWritable()) {
      section
          .get("table")
          .fault("the gateway writes this point, so it must be in holding or coil.");
    }
    if (!isFlag && (at.table().holdsBits() || at.bit() != Location.NONE)) {
      section.fault("a single bit cannot hold this quantity. Use a register, without `bit`.");
    }
    if (at.bit() != Location.NONE && (at.type().isFloat() || at.table().holdsBits())) {
      section
          .get("bit")
          .fault("only an integer register has bits. Remove this, or change the type.");
    }
    if (isFlag && at.scaleFactor() != Location.NONE) {
      section.get("scale-factor").fault("this point is not scaled. Remove it.");
    }
    if (point.isWritten() && function == 6 && at.type().words() > 1) {
      section
          .get("type")
          .fault(
              "function 6 writes one register at a time, so the device could use half of this value. Use write-function: 16.");
    }
    locations.forEach(
        (other, there) -> {
          // A status may be read back from the very register that commands it.
          boolean readBack =
              other.isWritten() != point.isWritten() && other.kind() == Point.Kind.FLAG && isFlag;
          if (at.overlaps(there) && !readBack) {
            section
                .get("address")
                .fault(
                    "this overlaps "
                        + other.key()
                        + ", which takes "
                        + there.type().words()
                        + " register(s) from "
                        + requireNonNull(sections.get(other)).get("address").summary()
                        + ". Correct the address or the type.");
          }
        });
  }

  @Override
  public Device.Link link() {
    var map =
        new RegisterMap(
            locations,
            sunSpec,
            maxBlock,
            (int)
                top.get("max-gap")
                    .integer(RegisterMap.DEFAULT_MAX_GAP, 0, RegisterMap.MAX_READ_REGISTERS),
            function,
            DeviceReader.duration(
                top.get("request-gap").quantity(Dimension.TIME, 0, Bounds.between(0, 10))),
            DeviceReader.duration(
                top.get("settle-time").quantity(Dimension.TIME, 0, Bounds.between(0, 60))),
            ifModicon);
    if (function == 23 && faults.count() == faultsBefore && !map.fitsOneExchange()) {
      top.get("write-function")
          .fault(
              "function 23 needs every measurement in one block of holding registers, and every written point in another, without gaps or a commit. Use 16.");
    }
    return new Device.Modbus(endpoint, unit, map);
  }

  @Override
  public void check(Profile profile, Bases bases, Range frequency, Range voltage) {
    checkFlags(profile);
    checkFit(profile, Point.FREQUENCY_REF, frequency, bases.frequencyHz(), "Hz");
    checkFit(profile, Point.VOLTAGE_REF, voltage, bases.voltageVolts(), "V");
  }

  /** Refuses values that their registers cannot hold, so that nothing ever wraps. */
  private void checkFit(
      Profile profile, Point reference, Range limits, double rated, String symbol) {
    Location at = locations.get(reference);
    Section section = sections.get(reference);
    // With a scale factor, the range is known only at run time. A value outside it then counts as a
    // failed write.
    if (at == null || section == null || at.scaleFactor() != Location.NONE) {
      return;
    }
    double count = Math.abs(profile.scaling(reference).gain());
    if (reference == Point.VOLTAGE_REF && !at.type().isFloat() && count > COARSE_SHARE * rated) {
      section
          .get("scale")
          .caution(
              "one count is "
                  + Text.number(100 * count / rated, 2)
                  + " % of the rated voltage, so the current will ripple by about "
                  + Text.number(10 * count / rated, 2)
                  + " pu on a line of 0.1 pu. Use a finer register if the device has one.");
    }
    for (double limit : new double[] {limits.min() * rated, limits.max() * rated}) {
      double raw = profile.scaling(reference).raw(limit);
      if (!at.type().holds(raw)) {
        section.fault(
            "the reference may reach "
                + Text.number(limit)
                + " "
                + symbol
                + ", which is "
                + Text.number(raw)
                + " here and does not fit "
                + Text.key(at.type())
                + ". Correct the type or the scale, or narrow its limits in the stand file.");
      }
    }
  }

  /** Refuses flag values that their registers cannot hold, and a counter in a single bit. */
  private void checkFlags(Profile profile) {
    locations.forEach(
        (point, at) -> {
          Scaling scaling = profile.scaling(point);
          boolean oneBit = at.table().holdsBits() || at.bit() != Location.NONE;
          Section section = requireNonNull(sections.get(point));
          if (DoubleStream.of(scaling.trueValue(), scaling.falseValue())
              .anyMatch(raw -> oneBit ? raw != 0 && raw != 1 : !at.type().holds(raw))) {
            section.fault(
                "true-value and false-value must fit "
                    + (oneBit ? "one bit" : Text.key(at.type()))
                    + ". Correct them or the type.");
          }
          if (oneBit
              && point == Point.HEARTBEAT
              && profile.heartbeat() == Profile.Heartbeat.COUNTER) {
            section.fault("one bit cannot count. Use style: toggle.");
          }
        });
  }

  private static WordOrder order(Value value, WordOrder fallback) {
    return value.choice(List.of(WordOrder.values()), WordOrder::name, fallback);
  }
}
