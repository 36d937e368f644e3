package gfm.opcua.client;

import static java.util.Objects.requireNonNull;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.WireLayout;
import gfm.support.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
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

/** A device's points over one session. */
final class UaLink implements PointLink {
  private static final int MOST_LATE = 3;
  private static final Set<Long> NO_ELEMENT_WRITES =
      Set.of(
          StatusCodes.Bad_WriteNotSupported,
          StatusCodes.Bad_IndexRangeInvalid,
          StatusCodes.Bad_NotSupported,
          StatusCodes.Bad_NotImplemented);

  private final UaSession session;

  private final Duration timeout;
  private final Map<Point, PointNode> nodes = new EnumMap<>(Point.class);
  private final List<Point> measured;
  private final WriteOrder order;
  private final List<NodeId> measuredIds;
  private int late;

  /** Finds the nodes by their namespaces' URIs, and learns their types. */
  UaLink(UaSession session, Map<Point, NodeAddress> addresses, Duration timeout, Duration patience)
      throws LinkException {
    this.session = session;

    this.timeout = timeout;
    NamespaceTable namespaces =
        session.await(
            session.client().readNamespaceTableAsync(), patience, LinkException.Kind.TIMEOUT);
    Map<Point, NodeId> ids = new EnumMap<>(Point.class);
    for (Map.Entry<Point, NodeAddress> point : addresses.entrySet()) {
      UShort index = namespaces.getIndex(point.getValue().namespace());
      if (index == null) {
        throw session.failure(
            LinkException.Kind.REFUSED,
            "there is no namespace " + Text.printable(point.getValue().namespace()));
      }
      ids.put(point.getKey(), NodeId.parse("ns=" + index + ";" + point.getValue().identifier()));
    }
    List<Point> all = List.copyOf(ids.keySet());
    measured = all.stream().filter(point -> !point.isWritten()).toList();
    order = new WriteOrder(all.stream().filter(Point::isWritten).toList());
    List<NodeId> allIds = List.copyOf(ids.values());
    DataValue[] dataTypes = fetch(allIds, AttributeId.DataType, patience);
    DataValue[] values = fetch(allIds, AttributeId.Value, patience);
    for (int i = 0; i < all.size(); i++) {
      Point point = all.get(i);
      String problem =
          point.key()
              + (dataTypes[i].statusCode().isGood()
                  ? " is not a number or a Boolean"
                  : " is not there: " + describe(dataTypes[i].statusCode()));
      WireType type =
          WireType.of(dataTypes[i], values[i])
              .orElseThrow(() -> session.failure(LinkException.Kind.REFUSED, problem));
      nodes.put(
          point,
          PointNode.of(requireNonNull(addresses.get(point)), allIds.get(i), type, values[i]));
      if (values[i].statusCode().isGood()) {
        requireShape(point, values[i]);
      }
    }
    // Points that share a node come from one reading of it, so they are simultaneous.
    measuredIds = measured.stream().map(point -> node(point).id()).distinct().toList();
  }

  @Override
  public void read(double[] raw) throws LinkException {
    DataValue[] values = fetch(measuredIds, AttributeId.Value, timeout);
    for (Point point : measured) {
      raw[point.ordinal()] = number(point, values[measuredIds.indexOf(node(point).id())]);
    }
  }

  @Override
  public void write(double[] raw, boolean outputOn) throws LinkException {
    long sinceNanos = System.nanoTime();
    LinkException refusal = null;
    for (List<Point> points : order.writes(raw, outputOn)) {
      try {
        store(points, point -> raw[point.ordinal()], sinceNanos);
      } catch (LinkException e) {
        // A disable may need the commit, so a refused reference must not hold that back.
        if (outputOn || e.kind() != LinkException.Kind.REFUSED) {
          throw e;
        }
        refusal = refusal == null ? e : refusal;
      }
    }
    if (refusal != null) {
      throw refusal;
    }
  }

  @Override
  public void dropWaitingWrite() {}

  @Override
  public double readOne(Point point) throws LinkException {
    return number(point, fetch(List.of(node(point).id()), AttributeId.Value, timeout)[0]);
  }

  @Override
  public void writeOne(Point point, double raw) throws LinkException {
    store(List.of(point), same -> raw, System.nanoTime());
  }

  @Override
  public double quantise(Point point, double raw) {
    return node(point).type().nearest(raw);
  }

  private DataValue[] fetch(List<NodeId> nodeIds, AttributeId attribute, Duration patience)
      throws LinkException {
    List<ReadValueId> ids =
        nodeIds.stream()
            .map(id -> new ReadValueId(id, attribute.uid(), null, QualifiedName.NULL_VALUE))
            .toList();
    DataValue[] values =
        answer(
                session.client().readAsync(0, TimestampsToReturn.Neither, ids),
                patience,
                System.nanoTime())
            .getResults();
    if (values == null || values.length != ids.size()) {
      throw session.failure(LinkException.Kind.BROKEN, "a reply has the wrong number of values");
    }
    return values;
  }

  /** One Write. The time-out runs from the given time, so that the Writes of a cycle share it. */
  private void store(List<Point> points, ToDoubleFunction<Point> raw, long sinceNanos)
      throws LinkException {
    List<NodeWrite.Change> changes = new ArrayList<>();
    for (Point point : points) {
      WireType type = node(point).type();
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
      changes.add(new NodeWrite.Change(point, node(point), value));
    }
    List<NodeWrite> writes = NodeWrite.of(changes);
    points.forEach(order::sending);
    StatusCode[] results =
        answer(
                session.client().writeAsync(writes.stream().map(NodeWrite::item).toList()),
                timeout,
                sinceNanos)
            .getResults();
    if (results == null || results.length != writes.size()) {
      throw session.failure(LinkException.Kind.BROKEN, "a reply has the wrong number of results");
    }
    for (int i = 0; i < results.length; i++) {
      requireWritten(writes.get(i), results[i]);
    }
    points.forEach(point -> order.acknowledge(point, raw.applyAsDouble(point)));
  }

  private void requireWritten(NodeWrite write, StatusCode status) throws LinkException {
    if (write.item().getIndexRange() != null && NO_ELEMENT_WRITES.contains(status.value())) {
      throw session.failure(
          LinkException.Kind.REFUSED,
          write.point().key()
              + " is "
              + describe(status)
              + ". The server may not write single elements of an array. If so, give the point a node without `index`");
    }
    requireGood(write.point(), status);
  }

  /** Requests are numbered, so one late answer does no harm. Several in a row mean a dead link. */
  private <T> T answer(CompletableFuture<T> request, Duration patience, long sinceNanos)
      throws LinkException {
    late++;
    T answer =
        session.await(
            request,
            patience,
            sinceNanos,
            late < MOST_LATE ? LinkException.Kind.LATE : LinkException.Kind.TIMEOUT);
    late = 0;
    return answer;
  }

  private double number(Point point, DataValue value) throws LinkException {
    requireGood(point, value.statusCode());
    requireShape(point, value);
    return node(point)
        .number(value)
        .orElseThrow(
            () -> session.failure(LinkException.Kind.REFUSED, point.key() + " holds no number"));
  }

  private void requireShape(Point point, DataValue value) throws LinkException {
    Optional<String> mismatch = node(point).mismatch(value);
    if (mismatch.isPresent()) {
      throw session.failure(LinkException.Kind.REFUSED, point.key() + " " + mismatch.get());
    }
  }

  private PointNode node(Point point) {
    return requireNonNull(nodes.get(point));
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
    return WireLayout.Addresses.of(nodes.keySet(), point -> node(point).describe());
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
