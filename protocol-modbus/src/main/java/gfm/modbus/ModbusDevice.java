package gfm.modbus;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.PointLink;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens connections to one Modbus device. The first one also learns how it wants to be read. */
public final class ModbusDevice implements PointLink.Opener {
  private final Endpoint endpoint;
  private final int unit;
  private final Duration timeout;
  private final RegisterMap map;
  private final LinkHealth health;
  private @Nullable RequestSchedule schedule;

  public ModbusDevice(
      Endpoint endpoint, int unit, Duration timeout, RegisterMap map, LinkHealth health) {
    this.endpoint = endpoint;
    this.unit = unit;
    this.timeout = timeout;
    this.map = map;
    this.health = health;
  }

  /** The mistake, and its remedy, when the device's map is this far from the profile's. */
  public static String offByOne(int shift) {
    return "Address off by one: the values make sense one register "
        + (shift > 0
            ? "later. Use address-base: 0, or add 1 to"
            : "earlier. Use address-base: 1, or take 1 from")
        + " every address.";
  }

  @Override
  public PointLink open() throws LinkException {
    Connection connection = new Connection(endpoint, unit, timeout, map.requestGap(), health);
    try {
      connection.rest(map.settle());
      // Later connections ask nothing here, so that a pending disable is their first request.
      schedule = schedule != null ? schedule : survey(connection);
      return new ModbusLink(connection, schedule, map.writeFunction());
    } catch (LinkException e) {
      connection.close();
      throw e;
    }
  }

  /** Splits the reads further for as long as the device refuses one, as it may over a hole. */
  private RequestSchedule survey(Connection connection) throws LinkException {
    List<PointTerm> terms =
        map.needsDiscovery()
            ? SunSpec.discover(
                    (address, count) ->
                        new BlockReader(new Block(Table.HOLDING, address, count, List.of()))
                            .read(connection))
                .terms(map)
            : map.locations().entrySet().stream()
                .map(at -> new PointTerm(at.getKey(), at.getValue(), 1))
                .toList();
    for (int gap : new int[] {map.maxGap(), 0, -1}) {
      RequestSchedule candidate = RequestSchedule.of(terms, map, gap);
      if (isAccepted(candidate, connection)) {
        return candidate;
      }
    }
    // A point itself is refused. The link still opens, for the disable, and each read says which.
    return RequestSchedule.of(terms, map, 0);
  }

  private static boolean isAccepted(RequestSchedule schedule, Connection connection)
      throws LinkException {
    try {
      for (Block block : schedule.reads()) {
        new BlockReader(block).read(connection);
      }
      return true;
    } catch (LinkException e) {
      if (e.kind() != LinkException.Kind.REFUSED) {
        throw e;
      }
      return false;
    }
  }
}
