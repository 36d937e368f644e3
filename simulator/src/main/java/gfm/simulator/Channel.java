package gfm.simulator;

/** A virtual device's values, in volts, amperes, watts, vars, hertz and radians. */
public enum Channel {
  VA,
  VB,
  VC,
  IA,
  IB,
  IC,
  VD,
  VQ,
  ID,
  IQ,
  V_RMS,
  I_RMS,
  PHASE_ANGLE,
  P,
  Q,
  FREQUENCY,
  GRID_VA,
  GRID_VB,
  GRID_VC,
  SAMPLE_COUNTER,
  RUNNING,
  FAULT,
  FREQUENCY_REF,
  VOLTAGE_REF,
  ENABLE,
  HEARTBEAT,
  BREAKER,
  FAULT_RESET,
  COMMIT;

  static final int COUNT = values().length;
}
