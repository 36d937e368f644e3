package gfm.cycle.record;

/** What the converter's terminals face. Recordings number these in this order. */
public enum GridCondition {
  /** There is no good sample, or the estimates have not settled. */
  UNKNOWN,
  /** A live grid within the limits. The converter is on it, or could connect to it. */
  TIED,
  /** A grid that is outside the limits, has just had an event, or is suspected to be lost. */
  DISTURBED,
  /** The converter feeds its terminals alone. */
  ISLANDED,
  /** The bus has no voltage. */
  DEAD
}
