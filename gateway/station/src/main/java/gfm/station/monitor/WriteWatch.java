package gfm.station.monitor;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Sample;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.Settings;

/** Warns, with the device's own reason, while the inverter answers reads but refuses writes. */
final class WriteWatch {
  private static final int LEAST_CYCLES = 3;

  private final LinkHealth health;
  private final Warnings warnings;
  private final double patienceSeconds;
  private long errorsBefore;
  private int failedCycles;
  private long sinceNanos;

  WriteWatch(Settings settings, LinkHealth health, Warnings warnings) {
    this.health = health;
    this.warnings = warnings;
    // Sooner than the trip, so that the journal has its reason.
    patienceSeconds = settings.limits().trip(TripCause.FAILED_WRITES).delaySeconds() / 2;
  }

  void accept(CycleRecord record) {
    long errors = health.errors(LinkException.Kind.REFUSED);
    if (record.inputs.written || record.inputs.sample.reply == Sample.Reply.NONE) {
      errorsBefore = errors;
      failedCycles = 0;
      sinceNanos = record.inputs.nanos;
      if (record.inputs.written) {
        warnings.clear(Warning.INVERTER_WRITES);
      }
    } else if (++failedCycles >= LEAST_CYCLES
        && errors > errorsBefore
        && (record.inputs.nanos - sinceNanos) * 1e-9 > patienceSeconds) {
      errorsBefore = errors;
      warnings.raise(Warning.INVERTER_WRITES, health.lastError() + ".");
    }
  }
}
