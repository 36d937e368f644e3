package gfm.rig;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.RunCommands;
import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Starts and stops a stand file's virtual converter in virtual time. That finds keys which are each
 * within their range, but which together never let the converter run.
 */
public final class VirtualStart {
  private static final Actor CHECKER = new Actor("check", Role.OPERATOR, "virtual");
  private static final double TICK_SECONDS = 0.05;

  /** The link and the grid's frequency are known after this time and this many cycles. */
  private static final double IDLE_SECONDS = 1.5;

  private static final int IDLE_CYCLES = 20;

  /** Longer than the default delay of any protection. */
  private static final double RUNNING_SECONDS = 4;

  /** The rehearsal ends after this many cycles, wherever it is. */
  private static final int MOST_CYCLES = 60_000;

  private final VirtualRig rig;
  private final long endNanos;

  private VirtualStart(Stand stand) throws ConfigException, IOException {
    rig = new VirtualRig(stand);
    endNanos = MOST_CYCLES * stand.settings().periodNanos();
  }

  /** What went wrong, if anything did. */
  public static Optional<String> trouble(Stand stand) throws ConfigException, IOException {
    var rehearsal = new VirtualStart(stand);
    try {
      return rehearsal.run(stand.settings().sampling().periodSeconds());
    } catch (Refusal refusal) {
      return Optional.of("On the virtual stand, the start is refused. " + refusal.reason());
    }
  }

  private Optional<String> run(double periodSeconds) throws Refusal {
    rig.run(IDLE_SECONDS + IDLE_CYCLES * periodSeconds);
    rig.station().runCommands().command(CHECKER, RunCommands.Action.START);
    runWhile(() -> latest().state.isActive() && latest().get(Signal.RAMP) < 1);
    long runningUntil = rig.nanos() + Math.round(RUNNING_SECONDS * 1e9);
    runWhile(() -> latest().state.isActive() && rig.nanos() < runningUntil);
    if (latest().state == State.RUNNING) {
      rig.station().runCommands().command(CHECKER, RunCommands.Action.STOP);
      runWhile(() -> latest().state.isActive());
    }
    return Optional.ofNullable(latest().trip)
        .map(
            trip ->
                "On the virtual stand, a start and a stop end in a trip. " + trip.describe() + ".");
  }

  private void runWhile(BooleanSupplier condition) {
    do {
      rig.run(TICK_SECONDS);
    } while (condition.getAsBoolean() && rig.nanos() < endNanos);
  }

  private CycleRecord latest() {
    return rig.station().monitor().latest();
  }
}
