package gfm.realtime;

import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.WireLayout;
import java.util.List;

/**
 * What the cycle's process tells the daemon besides its records. Notes are rare, and may allocate.
 */
public sealed interface Note {
  /**
   * The first cycle is about to run.
   *
   * @param missing the privileges that it runs without, each with its remedy
   */
  record Started(List<String> missing) implements Note {}

  /** A connection to the inverter has opened. */
  record Connected(WireLayout layout) implements Note {}

  /** The link's counts have changed. */
  record Health(LinkHealth.Snapshot counts) implements Note {}

  /** At the first connection, the inverter's output or its enable was on. */
  record FoundEnabled(String detail) implements Note {}

  /** At the first connection, the inverter's enable was neither on nor off. */
  record UnknownEnable(String detail) implements Note {}

  /** The process cannot go on. */
  record Failed(String reason) implements Note {}

  /** The process has sent its disable and is ending. */
  record Ended(boolean outputOff) implements Note {}
}
