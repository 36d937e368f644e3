package gfm.station.monitor;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.CycleRecord;
import gfm.support.Text;
import java.util.function.Consumer;

/**
 * Raises a warning, and so a journal entry, while the limiter acts and while the converter is
 * islanded.
 */
public final class RideThroughWatch implements Consumer<CycleRecord> {
  /** A limiter that acts on and off makes one warning. */
  private static final long LINGER_NANOS = 1_000_000_000;

  private final Warnings warnings;
  private boolean limiting;
  private boolean islanded;
  private long limitedNanos;

  public RideThroughWatch(Warnings warnings) {
    this.warnings = warnings;
  }

  @Override
  public void accept(CycleRecord record) {
    if (record.isLimiting()) {
      limitedNanos = record.inputs.nanos;
      if (!limiting) {
        limiting = true;
        warnings.raise(
            Warning.LIMITING,
            "the grid or the setpoints ask for more than "
                + Text.number(record.inForce.parameters().get(Parameter.LIMITER_CURRENT))
                + " pu.");
      }
    } else if (limiting && record.inputs.nanos - limitedNanos > LINGER_NANOS) {
      limiting = false;
      warnings.clear(Warning.LIMITING);
    }
    if (record.isIslanded() != islanded) {
      islanded = record.isIslanded();
      if (islanded) {
        warnings.raise(
            Warning.ISLANDED,
            "it carries the local load. The grid must not be switched onto it unsynchronised.");
      } else {
        warnings.clear(Warning.ISLANDED);
      }
    }
  }
}
