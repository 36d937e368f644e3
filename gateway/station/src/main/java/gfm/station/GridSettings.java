package gfm.station;

import gfm.control.Range;
import gfm.cycle.settings.Limits;

/**
 * How the grid simulator is watched and what may be asked of it.
 *
 * @param periodSeconds the pause between two polls
 * @param maxAgeSeconds how long without a reading counts as a lost link
 * @param mismatch how far, and for how long, its power may differ from the inverter's
 * @param mostListSegments how many segments its list holds; zero if it has no list mode
 */
public record GridSettings(
    double periodSeconds,
    double maxAgeSeconds,
    Range voltage,
    Range frequency,
    Effect onFault,
    Effect onLinkLoss,
    Limits.Limit mismatch,
    int mostListSegments) {
  public GridSettings withList(int mostSegments) {
    return new GridSettings(
        periodSeconds,
        maxAgeSeconds,
        voltage,
        frequency,
        onFault,
        onLinkLoss,
        mismatch,
        mostSegments);
  }

  /** What trouble at the grid simulator does to the converter. */
  public enum Effect {
    WARN,
    STOP,
    TRIP
  }
}
