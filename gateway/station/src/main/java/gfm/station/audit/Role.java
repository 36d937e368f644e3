package gfm.station.audit;

import gfm.cycle.parameter.Parameter;

/** What a user may do. Each role includes the ones before it. */
public enum Role {
  /** Reads. */
  OBSERVER,
  /** Starts, stops and moves setpoints. */
  OPERATOR,
  /** Changes gains. */
  ENGINEER;

  /** The least role that may change this parameter. */
  public static Role toChange(Parameter parameter) {
    return parameter.kind() == Parameter.Kind.SETPOINT ? OPERATOR : ENGINEER;
  }

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }
}
