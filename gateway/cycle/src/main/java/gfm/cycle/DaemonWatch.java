package gfm.cycle;

import gfm.cycle.ring.CycleStatus;
import gfm.cycle.settings.Settings;

/** Notices that the daemon has stopped reading, in which case nobody could trip the converter. */
final class DaemonWatch {
  private final CycleStatus status;
  private final long maxStallNanos;
  private final long longestStepNanos;
  private long heartbeat;
  private long lastNanos;
  private long stalledNanos;

  DaemonWatch(CycleStatus status, double maxStallSeconds, Settings settings) {
    this.status = status;
    maxStallNanos = Math.round(maxStallSeconds * 1e9);
    longestStepNanos = Math.round(settings.limits().maxSampleAgeSeconds() * 1e9);
  }

  /** Call it once each cycle. */
  boolean isStalled(long nanos) {
    long newest = status.daemonHeartbeat();
    // A longer gap means that this process was frozen too, and that trips as stale data.
    long elapsedNanos = nanos - lastNanos <= longestStepNanos ? nanos - lastNanos : 0;
    stalledNanos = newest == heartbeat ? stalledNanos + elapsedNanos : 0;
    heartbeat = newest;
    lastNanos = nanos;
    return stalledNanos > maxStallNanos;
  }
}
