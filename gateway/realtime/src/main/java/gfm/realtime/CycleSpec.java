package gfm.realtime;

import gfm.cycle.Cycle;
import gfm.cycle.device.LinkSpec;
import gfm.cycle.device.Profile;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.settings.Settings;
import java.time.Duration;
import java.util.OptionalInt;

/**
 * What the cycle's process is started with.
 *
 * @param timeout for each request to the inverter
 * @param warmUp the parameters for the warm-up, which never reach the inverter
 * @param cpu the one processor that the control thread is to run on
 * @param maxDaemonStallSeconds how long the converter may run with no heartbeat from the daemon
 */
public record CycleSpec(
    Settings settings,
    Profile profile,
    LinkSpec link,
    Duration timeout,
    Parameters warmUp,
    boolean realTime,
    OptionalInt cpu,
    double maxDaemonStallSeconds) {

  Cycle.Setup setup(ActiveParameters initial) {
    return new Cycle.Setup(settings, profile.capabilities(), initial, maxDaemonStallSeconds);
  }

  /** For how long the last disable is tried, until the inverter acknowledges it. */
  Duration disablePatience() {
    return timeout.plusSeconds(1);
  }

  /** The longest that the last cycle, the disable and its check can take together. */
  Duration endPatience() {
    return disablePatience()
        .multipliedBy(3)
        .plusNanos(Math.round(settings.sequence().confirmSeconds() * 1e9));
  }

  /** A cycle that waits for a silent inverter still ends well within this time. */
  double maxCycleStallSeconds() {
    return 1 + 2 * settings.limits().maxSampleAgeSeconds() + 4e-9 * (double) timeout.toNanos();
  }
}
