package gfm.station;

import gfm.control.Range;
import gfm.cycle.settings.Limits;

/**
 * How the grid simulator is watched and what may be asked of it.
 *
 * @param periodSeconds the pause between two polls
 * @param maxAgeSeconds how long without a reading counts as a lost link
 * @param mismatch how far, and for how long, its power may differ from the inverter's
 */
public record GridSettings(
    double periodSeconds,
    double maxAgeSeconds,
    Range voltage,
    Range frequency,
    Effect onFault,
    Effect onLinkLoss,
    Limits.Limit mismatch) {
  /** What trouble at the grid simulator does to the converter. */
  public enum Effect {
    WARN,
    STOP,
    TRIP
  }
}
