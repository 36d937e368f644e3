package gfm.standfile;

import gfm.cycle.device.Point;

/**
 * A wiring or set-up mistake that the virtual inverter can have, for trying out {@code gfm probe}.
 */
public enum SimulatedMistake {
  NONE,
  WORD_ORDER,
  ADDRESS_OFF_BY_ONE,
  UNIT_ID,
  SCALE_TEN,
  SCALE_SQRT3,
  SWAPPED_PHASES,
  SWAPPED_CURRENTS,
  REVERSED_SENSOR,
  REVERSED_SENSORS;

  /** The quantity that really arrives at this point. */
  public Point wiredTo(Point point) {
    boolean volts = this == SWAPPED_PHASES;
    boolean amps = volts || this == SWAPPED_CURRENTS;
    return switch (point) {
      case VB -> volts ? Point.VC : point;
      case VC -> volts ? Point.VB : point;
      case GRID_VB -> volts ? Point.GRID_VC : point;
      case GRID_VC -> volts ? Point.GRID_VB : point;
      case IB -> amps ? Point.IC : point;
      case IC -> amps ? Point.IB : point;
      default -> point;
    };
  }

  /** What its reading is multiplied by. */
  public double factor(Point point) {
    boolean voltage =
        !point.isWritten()
            && (point.kind() == Point.Kind.VOLTS || point.kind() == Point.Kind.RMS_VOLTS);
    return switch (this) {
      case SCALE_TEN -> voltage ? 10 : 1;
      case SCALE_SQRT3 -> voltage ? Math.sqrt(3) : 1;
      case REVERSED_SENSOR -> point == Point.IB ? -1 : 1;
      case REVERSED_SENSORS ->
          point.kind() == Point.Kind.AMPS || point == Point.P || point == Point.Q ? -1 : 1;
      case NONE, WORD_ORDER, ADDRESS_OFF_BY_ONE, UNIT_ID, SWAPPED_PHASES, SWAPPED_CURRENTS -> 1;
    };
  }
}
