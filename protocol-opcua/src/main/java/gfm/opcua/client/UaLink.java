package gfm.opcua.client;

import static java.util.Objects.requireNonNull;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.WireLayout;
import gfm.support.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;

/** A device's points over one session: one Read and one Write a cycle. */
final class UaLink implements PointLink {
  private static final int MOST_LATE = 3;

  private final UaSession session;
  private final Map<Point, NodeAddress> addresses;
  private final Duration timeout;
  private final Map<Point, NodeId> nodes = new EnumMap<>(Point.class);
  private final Map<Point, WireType> types = new EnumMap<>(Point.class);
  private final List<Point> measured;
  private final List<Point> written;
  private int late;

  /** Finds the nodes by their namespaces' URIs, and learns their types. */
  UaLink(UaSession session, Map<Point, NodeAddress> addresses, Duration timeout, Duration patience)
      throws LinkException {
    this.session = session;
    this.addresses = addresses;
    this.timeout = timeout;
    NamespaceTable namespaces =
        session.await(
            session.client().readNamespaceTableAsync(), patience, LinkException.Kind.TIMEOUT);
    for (Map.Entry<Point, NodeAddress> point : addresses.entrySet()) {
      UShort index = namespaces.getIndex(point.getValue().namespace());
      if (index == null) {
        throw session.failure(
            LinkException.Kind.REFUSED,
            "there is no namespace " + Text.printable(point.getValue().namespace()));
      }
      nodes.put(point.getKey(), NodeId.parse("ns=" + index + ";" + point.getValue().identifier()));
    }
    List<Point> all = List.copyOf(nodes.keySet());
    measured = all.stream().filter(point -> !point.isWritten()).toList();
    written = all.stream().filter(Point::isWritten).toList();
    DataValue[] dataTypes = fetch(all, AttributeId.DataType, patience);
    DataValue[] values = fetch(all, AttributeId.Value, patience);
    for (int i = 0; i < all.size(); i++) {
      String problem =
          all.get(i).key()
              + (dataTypes[i].statusCode().isGood()
                  ? " is not a number or a Boolean"
                  : " is not there: " + describe(dataTypes[i].statusCode()));
      types.put(
          all.get(i),
          WireType.of(dataTypes[i], values[i])
              .orElseThrow(() -> session.failure(LinkException.Kind.REFUSED, problem)));
    }
  }

  @Override
  public void read(double[] raw) throws LinkException {
    DataValue[] values = fetch(measured, AttributeId.Value, timeout);
    for (int i = 0; i < values.length; i++) {
      raw[measured.get(i).ordinal()] = number(measured.get(i), values[i]);
    }
  }

  @Override
  public void write(double[] raw, boolean outputOn) throws LinkException {
    ToIntFunction<Point> rank =
        point -> point == Point.ENABLE || point == Point.BREAKER ? (outputOn ? 1 : -1) : 0;
    store(
        written.stream().sorted(Comparator.comparingInt(rank)).toList(),
        point -> raw[point.ordinal()]);
  }

  @Override
  public void dropWaitingWrite() {}

  @Override
  public double readOne(Point point) throws LinkException {
    return number(point, fetch(List.of(point), AttributeId.Value, timeout)[0]);
  }

  @Override
  public void writeOne(Point point, double raw) throws LinkException {
    store(List.of(point), same -> raw);
  }

  @Override
  public double quantise(Point point, double raw) {
    return requireNonNull(types.get(point)).nearest(raw);
  }

  private DataValue[] fetch(List<Point> points, AttributeId attribute, Duration patience)
      throws LinkException {
    List<ReadValueId> ids =
        points.stream()
            .map(
                point ->
                    new ReadValueId(
                        nodes.get(point), attribute.uid(), null, QualifiedName.NULL_VALUE))
            .toList();
    DataValue[] values =
        answer(session.client().readAsync(0, TimestampsToReturn.Neither, ids), patience)
            .getResults();
    if (values == null || values.length != ids.size()) {
      throw session.failure(LinkException.Kind.BROKEN, "a reply has the wrong number of values");
    }
    return values;
  }

  /** In each node's own type, and the value only: many servers refuse a status or a timestamp. */
  private void store(List<Point> points, ToDoubleFunction<Point> raw) throws LinkException {
    List<WriteValue> writes = new ArrayList<>();
    for (Point point : points) {
      WireType type = requireNonNull(types.get(point));
      Variant value =
          type.variant(raw.applyAsDouble(point))
              .orElseThrow(
                  () ->
                      session.failure(
                          LinkException.Kind.REFUSED,
                          Text.number(raw.applyAsDouble(point))
                              + " does not fit "
                              + point.key()
                              + ", a "
                              + Text.key(type)));
      writes.add(
          new WriteValue(
              nodes.get(point), AttributeId.Value.uid(), null, DataValue.valueOnly(value)));
    }
    StatusCode[] results = answer(session.client().writeAsync(writes), timeout).getResults();
    if (results == null || results.length != writes.size()) {
      throw session.failure(LinkException.Kind.BROKEN, "a reply has the wrong number of results");
    }
    for (int i = 0; i < results.length; i++) {
      requireGood(points.get(i), results[i]);
    }
  }

  /** Requests are numbered, so one late answer does no harm. Several in a row mean a dead link. */
  private <T> T answer(CompletableFuture<T> request, Duration patience) throws LinkException {
    late++;
    T answer =
        session.await(
            request,
            patience,
            late < MOST_LATE ? LinkException.Kind.LATE : LinkException.Kind.TIMEOUT);
    late = 0;
    return answer;
  }

  private double number(Point point, DataValue value) throws LinkException {
    requireGood(point, value.statusCode());
    Object content = value.value().value();
    int bit = requireNonNull(addresses.get(point)).bit();
    if (content instanceof Number number) {
      return bit < 0 ? number.doubleValue() : (double) ((number.longValue() >> bit) & 1);
    }
    if (content instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    throw session.failure(LinkException.Kind.REFUSED, point.key() + " holds no number");
  }

  /**
   * Anything but Good is missing data. A node that has gone means that the server has restarted, so
   * the link reconnects.
   */
  private void requireGood(Point point, StatusCode status) throws LinkException {
    if (!status.isGood()) {
      throw session.failure(
          status.value() == StatusCodes.Bad_NodeIdUnknown
              ? LinkException.Kind.BROKEN
              : LinkException.Kind.REFUSED,
          point.key() + " is " + describe(status));
    }
  }

  private static String describe(StatusCode status) {
    return StatusCodes.lookup(status.value())
        .map(names -> names[0])
        .orElse(Long.toHexString(status.value()));
  }

  @Override
  public WireLayout layout() {
    return WireLayout.Addresses.of(
        nodes.keySet(),
        point ->
            requireNonNull(nodes.get(point)).toParseableString()
                + " "
                + Text.key(requireNonNull(types.get(point))));
  }

  @Override
  public int copyWire(double[] into) {
    return 0;
  }

  @Override
  public void close() {
    session.close();
  }
}
