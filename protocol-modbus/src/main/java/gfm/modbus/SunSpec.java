package gfm.modbus;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A device's chain of SunSpec models, and the measurements in it. */
final class SunSpec {
  private static final int[] BASES = {40_000, 0, 50_000};
  private static final int END = 0xFFFF;
  private static final int MAX_MODELS = 256;
  private static final int NO_FACTOR = Location.NONE;

  /** Reads holding registers. */
  @FunctionalInterface
  interface Registers {
    int[] read(int address, int count) throws LinkException;
  }

  /**
   * Offsets from a model's ID register. The offset of each quantity is followed by the offset of
   * its scale factor.
   */
  private record Layout(
      List<Integer> ids,
      boolean floats,
      List<Integer> lineVolts,
      List<Integer> phaseVolts,
      int voltsFactor,
      int watts,
      int wattsFactor,
      int vars,
      int varsFactor,
      int hertz,
      int hertzFactor,
      DataType hertzType) {}

  private static final List<Layout> LAYOUTS =
      List.of(
          new Layout(
              List.of(701),
              false,
              List.of(15),
              List.of(16),
              114,
              10,
              116,
              12,
              119,
              17,
              115,
              DataType.UINT32),
          new Layout(
              List.of(113, 112, 111),
              true,
              List.of(10, 12, 14),
              List.of(16, 18, 20),
              NO_FACTOR,
              22,
              NO_FACTOR,
              28,
              NO_FACTOR,
              24,
              NO_FACTOR,
              DataType.FLOAT32),
          new Layout(
              List.of(103, 102, 101),
              false,
              List.of(7, 8, 9),
              List.of(10, 11, 12),
              13,
              14,
              15,
              20,
              21,
              16,
              17,
              DataType.UINT16));

  private final Registers registers;

  /** The address of the first model with each ID. */
  private final Map<Integer, Integer> models;

  private final Map<Integer, Integer> lengths;

  private SunSpec(
      Registers registers, Map<Integer, Integer> models, Map<Integer, Integer> lengths) {
    this.registers = registers;
    this.models = models;
    this.lengths = lengths;
  }

  static SunSpec discover(Registers registers) throws LinkException {
    Map<Integer, Integer> models = new LinkedHashMap<>();
    Map<Integer, Integer> lengths = new HashMap<>();
    int address = base(registers) + 2;
    for (int i = 0; i < MAX_MODELS && address < 0xFFFF; i++) {
      // Read the ID without the length, because some devices have no length after the end marker,
      // or no end marker.
      int[] id = tryRead(registers, address, 1);
      if (id.length == 0 || id[0] == END || id[0] == 0) {
        break;
      }
      int length = registers.read(address + 1, 1)[0];
      if (address + 2 + length > 0x10000) {
        break;
      }
      models.putIfAbsent(id[0], address);
      lengths.putIfAbsent(id[0], length);
      address += 2 + length;
    }
    return new SunSpec(registers, models, lengths);
  }

  /** The ID and address of each model, in the chain's order. */
  Map<Integer, Integer> models() {
    return models;
  }

  /**
   * Returns the map's points at their wire addresses. If the map is a SunSpec map, the standard
   * measurements are added.
   */
  List<PointTerm> terms(RegisterMap map) throws LinkException {
    List<PointTerm> terms = new ArrayList<>();
    for (Map.Entry<Point, Location> point : map.locations().entrySet()) {
      Location at = point.getValue();
      terms.add(
          new PointTerm(point.getKey(), at.model() == Location.NONE ? at : atWireAddress(at), 1));
    }
    if (map.sunSpec()) {
      terms.addAll(measurements());
    }
    return terms;
  }

  /**
   * Returns the terms of a typical model 103 device, to estimate the cycle time before a device is
   * connected.
   */
  static List<PointTerm> typicalTerms() {
    return List.of(
        new PointTerm(
            Point.V_RMS, Location.of(Table.HOLDING, 40_076, DataType.UINT16, WordOrder.ABCD), 1),
        new PointTerm(
            Point.P,
            new Location(
                Table.HOLDING,
                40_083,
                DataType.INT16,
                WordOrder.ABCD,
                Location.NONE,
                40_090,
                Location.NONE),
            1));
  }

  private List<PointTerm> measurements() throws LinkException {
    for (Layout layout : LAYOUTS) {
      for (int id : layout.ids()) {
        if (models.containsKey(id)) {
          return measurements(layout, id);
        }
      }
    }
    throw refused(
        "the device has no measurement model (101 to 103, 111 to 113 or 701), only "
            + models.keySet());
  }

  private List<PointTerm> measurements(Layout layout, int id) throws LinkException {
    DataType signed = layout.floats() ? DataType.FLOAT32 : DataType.INT16;
    List<PointTerm> terms = new ArrayList<>(voltage(layout, id, layout.lineVolts(), 1));
    if (terms.isEmpty()) {
      // Convert to line voltage: times 2 for split phase, 1 for single phase and √3 for three
      // phases.
      terms.addAll(
          voltage(
              layout,
              id,
              layout.phaseVolts(),
              id % 10 == 2 ? 2 : id == 101 || id == 111 ? 1 : Math.sqrt(3)));
    }
    if (terms.isEmpty()) {
      throw refused("model " + id + " implements no voltage");
    }
    terms.add(new PointTerm(Point.P, at(id, layout.watts(), signed, layout.wattsFactor()), 1));
    terms.add(new PointTerm(Point.Q, at(id, layout.vars(), signed, layout.varsFactor()), 1));
    terms.add(
        new PointTerm(
            Point.FREQUENCY, at(id, layout.hertz(), layout.hertzType(), layout.hertzFactor()), 1));
    return terms;
  }

  /**
   * Returns terms for the mean of the voltages at these offsets, leaving out any that the device
   * does not implement.
   */
  private List<PointTerm> voltage(Layout layout, int id, List<Integer> offsets, double toLineVolts)
      throws LinkException {
    List<Location> implemented = new ArrayList<>();
    for (int offset : offsets) {
      Location at =
          at(
              id,
              offset,
              layout.floats() ? DataType.FLOAT32 : DataType.UINT16,
              layout.voltsFactor());
      if (!Double.isNaN(at.decode(registers.read(at.address(), at.type().words()), 0))) {
        implemented.add(at);
      }
    }
    return implemented.stream()
        .map(at -> new PointTerm(Point.V_RMS, at, toLineVolts / implemented.size()))
        .toList();
  }

  private Location at(int id, int offset, DataType type, int factor) throws LinkException {
    return atWireAddress(
        new Location(Table.HOLDING, offset, type, WordOrder.ABCD, Location.NONE, factor, id));
  }

  private Location atWireAddress(Location inModel) throws LinkException {
    Integer address = models.get(inModel.model());
    if (address == null) {
      throw refused("the device has no model " + inModel.model() + ", only " + models.keySet());
    }
    int length = lengths.getOrDefault(inModel.model(), 0);
    if (Math.max(inModel.end(), inModel.scaleFactor() + 1) > 2 + length) {
      throw refused(
          "offset "
              + inModel.address()
              + " or its scale factor lies beyond model "
              + inModel.model()
              + ", whose length is "
              + length);
    }
    return inModel.shifted(address);
  }

  private static int base(Registers registers) throws LinkException {
    for (int base : BASES) {
      if (Arrays.equals(tryRead(registers, base, 2), new int[] {0x5375, 0x6E53})) {
        return base;
      }
    }
    throw refused("there is no SunS marker at 40000, 0 or 50000; check the unit id");
  }

  /** Reads the registers, or returns an empty array if the device refuses the address. */
  private static int[] tryRead(Registers registers, int address, int count) throws LinkException {
    try {
      return registers.read(address, count);
    } catch (LinkException e) {
      if (e.kind() != LinkException.Kind.REFUSED) {
        throw e;
      }
      return new int[0];
    }
  }

  private static LinkException refused(String why) {
    return new LinkException(LinkException.Kind.REFUSED, "SunSpec: " + why);
  }
}
