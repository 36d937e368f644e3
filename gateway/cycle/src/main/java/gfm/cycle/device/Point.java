package gfm.cycle.device;

import gfm.support.Text;
import java.util.List;
import java.util.Set;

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
  I_RMS(Kind.RMS_AMPS),
  PHASE_ANGLE(Kind.RADIANS),
  P(Kind.WATTS),
  Q(Kind.VARS),
  FREQUENCY(Kind.HERTZ),
  GRID_VA(Kind.VOLTS),
  GRID_VB(Kind.VOLTS),
  GRID_VC(Kind.VOLTS),
  // A grid simulator's readings per phase.
  VA_RMS(Kind.PHASE_VOLTS),
  VB_RMS(Kind.PHASE_VOLTS),
  VC_RMS(Kind.PHASE_VOLTS),
  IA_RMS(Kind.RMS_AMPS),
  IB_RMS(Kind.RMS_AMPS),
  IC_RMS(Kind.RMS_AMPS),
  PA(Kind.WATTS),
  PB(Kind.WATTS),
  PC(Kind.WATTS),
  SAMPLE_COUNTER(Kind.COUNT),
  RUNNING(Kind.FLAG),
  FAULT(Kind.FLAG),
  BREAKER_CLOSED(Kind.FLAG),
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
    /** Phase to neutral, RMS. */
    PHASE_VOLTS,
    /** Instantaneous or peak. */
    AMPS,
    RMS_AMPS,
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

  /** Whether an inverter's profile may have it. */
  public boolean suitsInverter() {
    return compareTo(VA_RMS) < 0 || compareTo(PC) > 0;
  }

  /** Whether a grid simulator's profile may have it. */
  public boolean suitsGrid() {
    return !suitsInverter()
        || Set.of(
                V_RMS,
                I_RMS,
                P,
                Q,
                FREQUENCY,
                FAULT,
                FREQUENCY_REF,
                VOLTAGE_REF,
                ENABLE,
                FAULT_RESET)
            .contains(this);
  }

  public boolean isWritten() {
    return compareTo(FREQUENCY_REF) >= 0;
  }
}
