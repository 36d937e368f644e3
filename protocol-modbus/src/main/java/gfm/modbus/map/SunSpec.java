package gfm.modbus.map;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Finds a profile's points, and the standard measurements, in a device's SunSpec models. */
public final class SunSpec {
  public static final List<Point> MEASUREMENTS =
      List.of(Point.V_RMS, Point.P, Point.Q, Point.FREQUENCY);

  /** Each measurement comes from the first of these models that implements it. */
  private static final List<Integer> MODELS = List.of(701, 113, 112, 111, 103, 102, 101);

  private static final int AC_TYPE_OFFSET = 2;

  private final SunSpecChain chain;
  private final Consumer<String> remarks;

  public SunSpec(SunSpecChain chain, Consumer<String> remarks) {
    this.chain = chain;
    this.remarks = remarks;
  }

  /**
   * The map's points at their wire addresses, with the standard measurements if it asks for them.
   */
  public List<PointTerm> terms(RegisterMap map) throws LinkException {
    List<PointTerm> terms = new ArrayList<>();
    for (Map.Entry<Point, Location> point : map.locations().entrySet()) {
      Location at = point.getValue();
      terms.add(
          new PointTerm(point.getKey(), at.model() == Location.NONE ? at : atWireAddress(at), 1));
    }
    if (map.sunSpec()) {
      List<Integer> ids = MODELS.stream().filter(chain.models()::containsKey).toList();
      if (ids.isEmpty()) {
        throw chain.lacks("measurement model (101 to 103, 111 to 113 or 701)");
      }
      for (Point point : MEASUREMENTS) {
        terms.addAll(measurement(point, ids));
      }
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

  /**
   * A voltage that reads zero is taken only if no other has a value, because some devices fill what
   * they do not measure with zeros. One that is marked as missing is the last resort: it may get a
   * value when the device wakes up.
   */
  private List<PointTerm> measurement(Point point, List<Integer> ids) throws LinkException {
    List<PointTerm> zero = List.of();
    List<PointTerm> marked = List.of();
    for (int id : ids) {
      for (Source source : point == Point.V_RMS ? voltages(id) : List.of(scalar(point, id))) {
        List<Location> readable = new ArrayList<>();
        List<Location> implemented = new ArrayList<>();
        boolean live = sort(source, readable, implemented);
        if (live || (point != Point.V_RMS && !implemented.isEmpty())) {
          return source.mean(point, implemented);
        }
        zero = zero.isEmpty() ? source.mean(point, implemented) : zero;
        marked = marked.isEmpty() ? source.mean(point, readable) : marked;
      }
    }
    if (zero.isEmpty()) {
      remarks.accept(
          "SunSpec: "
              + point.key()
              + " is not implemented in model "
              + String.join(" or ", ids.stream().map(String::valueOf).toList())
              + ", so it has no value.");
    }
    return zero.isEmpty() ? marked : zero;
  }

  /** Reads a source's registers into the two lists, and returns whether any is not zero. */
  private boolean sort(Source source, List<Location> readable, List<Location> implemented)
      throws LinkException {
    boolean live = false;
    for (Location inModel : source.locations()) {
      if (!isWithinModel(inModel)) {
        continue;
      }
      Location at = atWireAddress(inModel);
      int[] words = chain.tryRead(at.address(), at.type().words());
      int[] exponent =
          at.scaleFactor() == Location.NONE ? new int[1] : chain.tryRead(at.scaleFactor(), 1);
      if (words.length == 0 || exponent.length == 0) {
        continue;
      }
      readable.add(at);
      double value = at.decode(words, 0);
      if (!Double.isNaN(value) && !DataType.INT16.isSentinel(exponent[0])) {
        implemented.add(at);
        live |= value != 0;
      }
    }
    return live;
  }

  /** Registers whose mean, times the factor, is a measurement. */
  private record Source(List<Location> locations, double factor) {
    List<PointTerm> mean(Point point, List<Location> used) {
      return used.stream().map(at -> new PointTerm(point, at, factor / used.size())).toList();
    }
  }

  private static Source scalar(Point point, int id) {
    int index = List.of(Point.P, Point.Q, Point.FREQUENCY).indexOf(point);
    boolean hertz = point == Point.FREQUENCY;
    // The offsets of W, VAr and Hz from the ID register, and those of their scale factors.
    if (id == 701) {
      return source(
          id,
          hertz ? DataType.UINT32 : DataType.INT16,
          List.of(116, 119, 115).get(index),
          1,
          List.of(List.of(10, 12, 17).get(index)));
    }
    if (id > 110) {
      return source(
          id, DataType.FLOAT32, Location.NONE, 1, List.of(List.of(22, 28, 24).get(index)));
    }
    int offset = List.of(14, 20, 16).get(index);
    return source(id, hertz ? DataType.UINT16 : DataType.INT16, offset + 1, 1, List.of(offset));
  }

  /** The ways to the line voltage, best first. A single phase has only its own voltage. */
  private List<Source> voltages(int id) throws LinkException {
    int phases = id == 701 ? phasesOf701() : id % 10;
    int lines = phases == 3 ? 3 : 1;
    // V_line = V_phase for a single phase, 2 V_phase for split phase, √3 V_phase for three phases
    double toLine = phases == 3 ? Math.sqrt(3) : phases;
    DataType type = id > 110 && id != 701 ? DataType.FLOAT32 : DataType.UINT16;
    int factor = id == 701 ? 114 : id > 110 ? Location.NONE : 13;
    List<Integer> line =
        id == 701 ? List.of(46, 69, 92) : id > 110 ? List.of(10, 12, 14) : List.of(7, 8, 9);
    List<Integer> phase =
        id == 701 ? List.of(47, 70, 93) : id > 110 ? List.of(16, 18, 20) : List.of(10, 11, 12);
    List<Source> sources = new ArrayList<>();
    if (id == 701) {
      sources.add(source(id, type, factor, 1, List.of(15)));
      sources.add(phases == 1 ? 0 : 1, source(id, type, factor, toLine, List.of(16)));
    }
    Source ofLines = source(id, type, factor, 1, line.subList(0, lines));
    Source ofPhases = source(id, type, factor, toLine, phase.subList(0, phases));
    sources.addAll(phases == 1 ? List.of(ofPhases, ofLines) : List.of(ofLines, ofPhases));
    return sources;
  }

  /** ACType is 0 for a single phase, 1 for split phase and 2 for three phases. */
  private int phasesOf701() throws LinkException {
    Location inModel =
        source(701, DataType.UINT16, Location.NONE, 1, List.of(AC_TYPE_OFFSET)).locations().get(0);
    int[] type =
        isWithinModel(inModel) ? chain.tryRead(atWireAddress(inModel).address(), 1) : new int[0];
    if (type.length == 1 && type[0] <= 2) {
      return type[0] + 1;
    }
    remarks.accept("SunSpec: model 701 gives no valid ACType, so three phases are assumed.");
    return 3;
  }

  private static Source source(
      int id, DataType type, int scaleFactor, double factor, List<Integer> offsets) {
    return new Source(
        offsets.stream()
            .map(
                offset ->
                    new Location(
                        Table.HOLDING,
                        offset,
                        type,
                        WordOrder.ABCD,
                        Location.NONE,
                        scaleFactor,
                        id))
            .toList(),
        factor);
  }

  private boolean isWithinModel(Location inModel) throws LinkException {
    return Math.max(inModel.end(), inModel.scaleFactor() + 1) <= 2 + model(inModel).length();
  }

  private Location atWireAddress(Location inModel) throws LinkException {
    if (!isWithinModel(inModel)) {
      throw SunSpecChain.refused(
          "offset "
              + inModel.address()
              + " or its scale factor lies beyond model "
              + inModel.model()
              + ", whose length is "
              + model(inModel).length());
    }
    return inModel.shifted(model(inModel).address());
  }

  private SunSpecChain.Model model(Location inModel) throws LinkException {
    SunSpecChain.Model model = chain.models().get(inModel.model());
    if (model == null) {
      throw chain.lacks("model " + inModel.model());
    }
    return model;
  }
}
