package gfm.cycle.parameter;

/** What a user may do. Each role includes the ones before it. */
public enum Role {
  /** Reads. */
  OBSERVER,
  /** Starts, stops and moves setpoints. */
  OPERATOR,
  /** Changes gains. */
  ENGINEER;

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }
}
