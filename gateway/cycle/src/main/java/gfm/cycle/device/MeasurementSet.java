package gfm.cycle.device;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The four groups of points from which p, q and V can be had. */
public enum MeasurementSet {
  INSTANTANEOUS,
  ROTATING_FRAME,
  POWERS,
  PHASORS;

  public List<Point> points() {
    return switch (this) {
      case INSTANTANEOUS -> List.of(Point.VA, Point.VB, Point.VC, Point.IA, Point.IB, Point.IC);
      case ROTATING_FRAME -> List.of(Point.VD, Point.VQ, Point.ID, Point.IQ);
      case POWERS -> List.of(Point.P, Point.Q, Point.V_RMS);
      case PHASORS -> List.of(Point.V_RMS, Point.I_RMS, Point.PHASE_ANGLE);
    };
  }

  /** The first set that these points complete. */
  public static Optional<MeasurementSet> among(Set<Point> points) {
    return Stream.of(values()).filter(set -> points.containsAll(set.points())).findFirst();
  }
}
