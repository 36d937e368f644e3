package gfm.core.device;

import gfm.core.Text;
import java.util.List;

/** The values that a device profile may locate. Its key in the file is {@link #key}. */
public enum Point {
  VA(Kind.VOLTS),
  VB(Kind.VOLTS),
  VC(Kind.VOLTS),
  IA(Kind.AMPS),
  IB(Kind.AMPS),
  IC(Kind.AMPS),
  VD(Kind.VOLTS),
  VQ(Kind.VOLTS),
  ID(Kind.AMPS),
  IQ(Kind.AMPS),
  V_RMS(Kind.RMS_VOLTS),
  I_RMS(Kind.AMPS),
  PHASE_ANGLE(Kind.RADIANS),
  P(Kind.WATTS),
  Q(Kind.VARS),
  FREQUENCY(Kind.HERTZ),
  GRID_VA(Kind.VOLTS),
  GRID_VB(Kind.VOLTS),
  GRID_VC(Kind.VOLTS),
  SAMPLE_COUNTER(Kind.COUNT),
  RUNNING(Kind.FLAG),
  FAULT(Kind.FLAG),
  // The gateway writes those from here on.
  FREQUENCY_REF(Kind.HERTZ),
  VOLTAGE_REF(Kind.RMS_VOLTS),
  ENABLE(Kind.FLAG),
  HEARTBEAT(Kind.COUNT),
  BREAKER(Kind.FLAG),
  FAULT_RESET(Kind.FLAG),
  COMMIT(Kind.FLAG);

  /** What a point's value is, once scaled. */
  public enum Kind {
    /** Phase to neutral, instantaneous or peak. */
    VOLTS,
    /** Line-to-line RMS. */
    RMS_VOLTS,
    AMPS,
    WATTS,
    VARS,
    HERTZ,
    RADIANS,
    COUNT,
    FLAG
  }

  public static final List<Point> ALL = List.of(values());

  private final Kind kind;

  Point(Kind kind) {
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  public String key() {
    return Text.key(this);
  }

  public boolean isWritten() {
    return compareTo(FREQUENCY_REF) >= 0;
  }
}
