package gfm.modbus.map;

import gfm.cycle.device.Point;
import gfm.support.Text;
import java.util.List;
import java.util.stream.Collectors;

/** The address range of one request, and the point terms that are stored in it. */
public record Block(Table table, int address, int count, List<PointTerm> terms) {
  public boolean covers(Table other, int otherAddress) {
    return table == other && otherAddress >= address && otherAddress < address + count;
  }

  boolean has(Point point) {
    return terms.stream().anyMatch(term -> term.point() == point);
  }

  public boolean isOnlyFaultReset() {
    return terms.stream().allMatch(term -> term.point() == Point.FAULT_RESET);
  }

  public String describe() {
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
