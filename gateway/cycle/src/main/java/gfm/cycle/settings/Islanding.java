package gfm.cycle.settings;

/**
 * Whether and how the converter may run without a grid.
 *
 * @param breakerAtGrid whether the breaker is between the local load and the grid, and not at the
 *     converter
 * @param trustsProfile whether a black start needs no live grid to have proven the profile first
 * @param reconnectAfterSeconds how long the grid must be back before it reconnects by itself; may
 *     be infinite
 */
public record Islanding(
    boolean allowed,
    boolean breakerAtGrid,
    boolean trustsProfile,
    double rampSeconds,
    double reconnectAfterSeconds) {
  public static final Islanding NONE =
      new Islanding(false, false, false, 2, Double.POSITIVE_INFINITY);
}
