package gfm.modbus;

import gfm.cycle.device.Point;
import gfm.support.Text;
import java.util.List;
import java.util.stream.Collectors;

/** The address range of one request, and the point terms that are stored in it. */
record Block(Table table, int address, int count, List<PointTerm> terms) {
  boolean covers(Table other, int otherAddress) {
    return table == other && otherAddress >= address && otherAddress < address + count;
  }

  boolean has(Point point) {
    return terms.stream().anyMatch(term -> term.point() == point);
  }

  boolean isOnlyFaultReset() {
    return terms.stream().allMatch(term -> term.point() == Point.FAULT_RESET);
  }

  String describe() {
    return (terms.isEmpty()
            ? "a read"
            : terms.stream()
                .map(term -> term.point().key())
                .distinct()
                .collect(Collectors.joining(", ")))
        + " ("
        + Text.key(table)
        + " "
        + address
        + (count > 1 ? " to " + (address + count - 1) : "")
        + " on the wire)";
  }
}
