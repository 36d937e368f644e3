package gfm.modbus;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.PointLink;
import gfm.modbus.map.Block;
import gfm.modbus.map.PointTerm;
import gfm.modbus.map.RegisterMap;
import gfm.modbus.map.RequestSchedule;
import gfm.modbus.map.SunSpec;
import gfm.modbus.map.SunSpecChain;
import gfm.modbus.map.Table;
import gfm.modbus.transport.Endpoint;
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
  private final RtuLine line;
  private volatile @Nullable RequestSchedule schedule;

  public ModbusDevice(
      Endpoint endpoint, int unit, Duration timeout, RegisterMap map, LinkHealth health) {
    this.endpoint = endpoint;
    this.unit = unit;
    this.timeout = timeout;
    this.map = map;
    this.health = health;
    line = new RtuLine(timeout);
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
    if (schedule != null) {
      // Later connections ask nothing here, so that a pending disable is their first request.
      return link(connect(), schedule, ModbusLink.Survey.DONE);
    }
    Surveyor surveyor = new Surveyor();
    try {
      return surveyor.survey();
    } catch (LinkException e) {
      surveyor.disconnect();
      throw e;
    }
  }

  private PointLink link(Connection connection, RequestSchedule planned, ModbusLink.Survey survey) {
    return new ModbusLink(connection, planned, map, survey, () -> schedule = planned);
  }

  private Connection connect() throws LinkException {
    Connection connection = new Connection(endpoint, unit, timeout, map, line, health);
    connection.rest(map.settle());
    return connection;
  }

  /** Finds the points and the largest reads that the device accepts. */
  private final class Surveyor implements SunSpecChain.Registers {
    private @Nullable Connection current;

    PointLink survey() throws LinkException {
      connection(); // A host that cannot be reached is reported as that, and not as a missing map.
      List<PointTerm> terms =
          map.needsDiscovery()
              ? new SunSpec(SunSpecChain.discover(this, health::remark), health::remark).terms(map)
              : map.locations().entrySet().stream()
                  .map(at -> new PointTerm(at.getKey(), at.getValue(), 1))
                  .toList();
      RequestSchedule whole = RequestSchedule.of(terms, map, map.maxGap());
      try {
        schedule = largestAccepted(whole);
      } catch (LinkException e) {
        if (!e.isBusy()) {
          throw e;
        }
        // The link still opens, for the disable.
        return link(connection(), whole, ModbusLink.Survey.AGAIN_IF_REFUSED);
      }
      if (schedule != null) {
        return link(connection(), schedule, ModbusLink.Survey.DONE);
      }
      // A point itself is refused. The link opens here too, and each read says which.
      RequestSchedule split = RequestSchedule.of(terms, map, 0);
      return link(
          connection(),
          split,
          split.equals(whole)
              ? ModbusLink.Survey.DONE_IF_ACCEPTED
              : ModbusLink.Survey.AGAIN_IF_ACCEPTED);
    }

    /** Splits the reads further for as long as the device refuses one, as it may over a hole. */
    private @Nullable RequestSchedule largestAccepted(RequestSchedule whole) throws LinkException {
      if (isAccepted(whole)) {
        return whole;
      }
      for (int gap : new int[] {0, -1}) {
        RequestSchedule split = RequestSchedule.of(whole.terms(), map, gap);
        if (!isAccepted(split)) {
          continue;
        }
        // A device that is starting may have refused the first read for no reason of its own.
        if (isAccepted(whole)) {
          return whole;
        }
        health.remark(
            "It refuses to read neighbouring points together, so a cycle takes "
                + split.reads().size()
                + " reads"
                + (map.writeFunction() == 23 ? ", and function 16 in place of 23." : "."));
        return split;
      }
      return null;
    }

    private boolean isAccepted(RequestSchedule candidate) throws LinkException {
      try {
        for (Block block : candidate.reads()) {
          new BlockReader(block).read(connection());
        }
        return true;
      } catch (LinkException e) {
        if (e.endsConnection() || e.isBusy()) {
          throw e;
        }
        return false;
      }
    }

    /** After a failure that ends the connection, the next read opens another. */
    @Override
    public int[] read(int address, int count) throws LinkException {
      try {
        return new BlockReader(new Block(Table.HOLDING, address, count, List.of()))
            .read(connection());
      } catch (LinkException e) {
        if (e.endsConnection()) {
          disconnect();
        }
        throw e;
      }
    }

    private Connection connection() throws LinkException {
      current = current != null ? current : connect();
      return current;
    }

    void disconnect() {
      if (current != null) {
        current.close();
        current = null;
      }
    }
  }
}
