package gfm.station.monitor;

import gfm.control.Line;
import gfm.cycle.record.CycleRecord;
import gfm.support.Text;
import java.util.function.Consumer;

/**
 * Warns when sampling is in step with the grid, so that ripple aliases into an offset of p and q.
 */
public final class SamplingWatch implements Consumer<CycleRecord> {
  /** The voltage unbalance that EN 50160 allows. */
  private static final double UNBALANCE = 0.02;

  private static final long STEADY_NANOS = 2_000_000_000L;

  private final Warnings warnings;
  private boolean raised;
  private long lastAgreementNanos;

  public SamplingWatch(Warnings warnings) {
    this.warnings = warnings;
  }

  /** How far p and q can be off, in words. */
  public static String offsetError(Line line) {
    // Δp = V₂ / |Z|
    return "up to " + Text.number(UNBALANCE / line.impedancePu(), 2) + " pu at 2 % unbalance";
  }

  @Override
  public void accept(CycleRecord record) {
    if (record.aliased == raised) {
      lastAgreementNanos = record.inputs.nanos;
    } else if (record.inputs.nanos - lastAgreementNanos > STEADY_NANOS) {
      raised = record.aliased;
      if (raised) {
        warnings.raise(
            Warning.ALIASING,
            "they catch the ripple of unbalance and harmonics at the same point each time, so p and q can be wrong by "
                + offsetError(record.inForce.parameters().line())
                + ". Change how often the inverter refreshes its values, or remove `cycle.stagger: off`.");
      } else {
        warnings.clear(Warning.ALIASING);
      }
    }
  }
}
