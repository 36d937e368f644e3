package gfm.cycle.device;

import java.util.List;
import java.util.Optional;

/**
 * An open connection to a device, for one thread at a time. Values are raw numbers in an array
 * indexed by the ordinal of their {@link Point}.
 */
public interface PointLink extends AutoCloseable {
  /** Opens connections to one device. It may block, so the control thread never calls it. */
  @FunctionalInterface
  interface Opener {
    PointLink open() throws LinkException;

    /** For a device that sends packets: their counts, over all the connections. */
    default Optional<PacketCounts> packetCounts() {
      return Optional.empty();
    }
  }

  /** Reads every point that is not written. One that the device marks as missing is NaN. */
  void read(double[] raw) throws LinkException;

  /** Writes every written point: the enable last when it turns on, and first when it is off. */
  void write(double[] raw, boolean outputOn) throws LinkException;

  /** Drops a write that waits to go out with the next read, if the protocol has such a thing. */
  void dropWaitingWrite();

  double readOne(Point point) throws LinkException;

  void writeOne(Point point, double raw) throws LinkException;

  /** Loads a grid simulator's list, without starting it. */
  default void loadList(List<ListSegment> segments) throws LinkException {
    throw noListMode();
  }

  /** Starts the loaded list, or leaves it and returns to the fixed settings. */
  default void runList(boolean running) throws LinkException {
    throw noListMode();
  }

  private static LinkException noListMode() {
    return new LinkException(LinkException.Kind.REFUSED, "this link has no list mode");
  }

  /** The meaning of what {@link #copyWire} gives. It stays the same for the connection. */
  WireLayout layout();

  /**
   * Copies the last read's undecoded content for a probe, and returns how many values that was. It
   * allocates nothing.
   */
  int copyWire(double[] into);

  /** The nearest number that the point can hold. */
  double quantise(Point point, double raw);

  @Override
  void close();
}
