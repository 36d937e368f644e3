package gfm.udp;

import static java.util.Objects.requireNonNull;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.support.Text;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The gateway's packet. Each field keeps its value until it is set again. */
final class PacketSender {
  private final UdpSocket socket;
  private final PacketLayout layout;
  private final Point[] points;
  private final @Nullable Field[] fields = new Field[Point.ALL.size()];
  private final ByteBuffer packet;
  private int sequence;

  /** A sender whose packet holds these raw values at first. */
  PacketSender(UdpSocket socket, PacketLayout layout, Map<Point, Double> resting)
      throws LinkException {
    this.socket = socket;
    this.layout = layout;
    points = layout.out().keySet().toArray(Point[]::new);
    layout.out().forEach((point, field) -> fields[point.ordinal()] = field);
    packet =
        ByteBuffer.allocateDirect(layout.framing().headerBytes() + layout.outBytes())
            .order(layout.order());
    for (Point point : points) {
      set(point, resting.getOrDefault(point, 0.0));
    }
  }

  /** Sets a point, if the packet has it. */
  void set(Point point, double raw) throws LinkException {
    Field field = fields[point.ordinal()];
    if (field != null) {
      require(point, raw);
      field.put(packet, layout.framing().headerBytes(), raw);
    }
  }

  /** Sets every point, or none if one of the values does not fit. */
  void setAll(double[] raw) throws LinkException {
    for (Point point : points) {
      require(point, raw[point.ordinal()]);
    }
    for (Point point : points) {
      requireNonNull(fields[point.ordinal()])
          .put(packet, layout.framing().headerBytes(), raw[point.ordinal()]);
    }
  }

  private void require(Point point, double raw) throws LinkException {
    Field field = requireNonNull(fields[point.ordinal()]);
    if (!field.holds(raw)) {
      throw new LinkException(
          LinkException.Kind.REFUSED,
          point.key() + " = " + Text.number(raw) + " does not fit " + Text.key(field.type()));
    }
  }

  double quantise(Point point, double raw) {
    Field field = fields[point.ordinal()];
    return field == null ? raw : field.type().nearest(raw);
  }

  void send() throws LinkException {
    long epochNanos =
        layout.framing() == Framing.VILLAS_BINARY ? System.currentTimeMillis() * 1_000_000 : 0;
    layout.framing().putHeader(packet, layout.sentId(), sequence++, epochNanos);
    socket.send(packet);
  }
}
