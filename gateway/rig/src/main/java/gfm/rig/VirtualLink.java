package gfm.rig;

import static java.util.Objects.requireNonNull;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.WireLayout;
import gfm.modbus.map.DataType;
import gfm.modbus.map.Location;
import gfm.simulator.Channel;
import gfm.simulator.VirtualDevice;
import gfm.simulator.server.WireScaling;
import gfm.standfile.Device;
import gfm.standfile.SimulatedMistake;
import gfm.udp.PacketLayout;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A link straight into a virtual device, with the profile's scales and the registers' steps. */
final class VirtualLink implements PointLink {
  static final WireLayout LAYOUT = WireLayout.Addresses.of(Point.ALL, point -> "virtual");

  private final VirtualDevice device;
  private final Map<Point, WireScaling> read = new EnumMap<>(Point.class);
  private final Map<Point, WireScaling> written = new EnumMap<>(Point.class);
  private final Map<Point, DoubleUnaryOperator> roundings = new EnumMap<>(Point.class);
  private final Map<Point, Double> steps = new EnumMap<>(Point.class);
  private final boolean exchanges;
  private @Nullable Map<Channel, Double> waiting;

  VirtualLink(VirtualDevice device, Device description, SimulatedMistake mistake) {
    this.device = device;
    description
        .profile()
        .points()
        .keySet()
        .forEach(
            point ->
                (point.isWritten() ? written : read)
                    .put(point, VirtualSite.reading(description.profile(), point, mistake)));
    exchanges = description.exchanges();
    if (description.link() instanceof Device.Scpi scpi) {
      scpi.dialect().commands().forEach((point, command) -> steps.put(point, command.step()));
    } else if (description.link() instanceof Device.Udp udp) {
      PacketLayout layout = udp.spec().layout();
      layout.in().forEach((point, field) -> roundings.put(point, field.type()::nearest));
      layout.out().forEach((point, field) -> roundings.put(point, field.type()::nearest));
    } else if (description.link() instanceof Device.Modbus modbus) {
      modbus
          .map()
          .locations()
          .forEach(
              (point, at) ->
                  roundings.put(
                      point,
                      (at.scaleFactor() == Location.NONE ? at.type() : DataType.FLOAT64)::nearest));
    }
  }

  @Override
  public void read(double[] raw) throws LinkException {
    requireReachable();
    if (waiting != null) {
      device.apply(waiting);
      waiting = null;
    }
    double[] sample = device.sample();
    read.forEach((point, reading) -> raw[point.ordinal()] = quantise(point, reading.raw(sample)));
  }

  @Override
  public void write(double[] raw, boolean outputOn) throws LinkException {
    requireReachable();
    Map<Channel, Double> values = new EnumMap<>(Channel.class);
    written.forEach(
        (point, reading) -> values.put(reading.channel(), reading.value(raw[point.ordinal()])));
    if (exchanges) {
      waiting = values;
    } else {
      device.apply(values);
    }
  }

  @Override
  public void dropWaitingWrite() {
    waiting = null;
  }

  @Override
  public double readOne(Point point) {
    return requireNonNull((point.isWritten() ? written : read).get(point)).raw(device.sample());
  }

  @Override
  public void writeOne(Point point, double raw) throws LinkException {
    requireReachable();
    waiting = null;
    WireScaling reading = requireNonNull(written.get(point));
    device.apply(Map.of(reading.channel(), reading.value(raw)));
  }

  @Override
  public double quantise(Point point, double raw) {
    double step = steps.getOrDefault(point, 0.0);
    return step > 0
        ? Math.rint(raw / step) * step
        : roundings.getOrDefault(point, DoubleUnaryOperator.identity()).applyAsDouble(raw);
  }

  @Override
  public WireLayout layout() {
    return LAYOUT;
  }

  @Override
  public int copyWire(double[] into) {
    return 0;
  }

  @Override
  public void close() {}

  private void requireReachable() throws LinkException {
    if (!device.isReachable()) {
      throw new LinkException(LinkException.Kind.BROKEN, "the virtual stand's link is cut");
    }
  }
}
