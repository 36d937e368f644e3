package gfm.opcua.client;

import static java.util.Objects.requireNonNull;

import gfm.cycle.device.Point;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.jspecify.annotations.Nullable;

/**
 * One item of a Write. It has the value only: many servers refuse a status or a timestamp.
 *
 * @param point the first of the points that it carries
 */
record NodeWrite(Point point, WriteValue item) {
  /** A point's new value, in its node's own type. */
  record Change(Point point, PointNode node, Variant value) {
    int index() {
      return node.address().index();
    }
  }

  /**
   * An array is written whole only if the changes fill it, which every server takes. Otherwise each
   * element has its own index range, because the others may be the PLC's to change.
   */
  static List<NodeWrite> of(List<Change> changes) {
    Map<NodeId, List<Change>> byNode = new LinkedHashMap<>();
    changes.forEach(
        change -> byNode.computeIfAbsent(change.node().id(), id -> new ArrayList<>()).add(change));
    List<NodeWrite> writes = new ArrayList<>();
    for (List<Change> group : byNode.values()) {
      group.sort(Comparator.comparingInt(Change::index));
      if (group.size() == group.get(0).node().length()) {
        writes.add(of(group.get(0), null, array(group)));
      } else {
        group.forEach(change -> writes.add(single(change)));
      }
    }
    return writes;
  }

  private static NodeWrite single(Change change) {
    return change.node().address().isElement()
        ? of(change, String.valueOf(change.index()), array(List.of(change)))
        : of(change, null, change.value());
  }

  private static NodeWrite of(Change first, @Nullable String range, Variant value) {
    return new NodeWrite(
        first.point(),
        new WriteValue(
            first.node().id(), AttributeId.Value.uid(), range, DataValue.valueOnly(value)));
  }

  private static Variant array(List<Change> elements) {
    Class<?> type = requireNonNull(elements.get(0).value().value()).getClass();
    Object array = Array.newInstance(type, elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Array.set(array, i, elements.get(i).value().value());
    }
    return new Variant(array);
  }
}
