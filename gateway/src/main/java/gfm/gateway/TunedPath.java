package gfm.gateway;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.State;
import gfm.realtime.host.RealTime;
import gfm.rig.VirtualRig;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.Actor;
import gfm.station.Refusal;
import gfm.station.RunCommands;
import gfm.support.Threads;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gets the host and the compiler ready for the control thread, while the rest of the daemon starts.
 */
final class TunedPath implements AutoCloseable {
  /** Enough for the optimising compiler to take up the cycle. */
  private static final int WARM_UP_CYCLES = 20_000;

  private static final long WARM_UP_NANOS = 1_500_000_000;
  private static final Logger LOG = LoggerFactory.getLogger(TunedPath.class);

  private final Stand stand;
  private final CompletableFuture<RealTime> host;
  private final CompletableFuture<Boolean> tuned = new CompletableFuture<>();

  TunedPath(Stand stand) {
    this.stand = stand;
    host =
        CompletableFuture.supplyAsync(
            () -> {
              RealTime realTime = new RealTime();
              warmUp();
              return realTime;
            },
            work -> Threads.daemon("gfm-warm-up", work).start());
  }

  /** For the control thread to call first. The result is how long it should spin. */
  long tuneThisThread() {
    try {
      return host.join().tuneThisThread(stand.scheduling().cpu(), stand.settings().periodNanos());
    } finally {
      tuned.complete(true);
    }
  }

  /**
   * Waits for the control thread to be tuned, and says what is missing, which that thread may not.
   */
  void report() {
    tuned.join();
    List<String> missing = host.join().missing();
    if (!missing.isEmpty()) {
      LOG.info(
          "The cycle runs without {}. `cycle.realtime: off` stops this note.",
          String.join(", and without ", missing));
    }
  }

  /** Runs a station of its own against the model. It shares nothing with the real one but code. */
  private void warmUp() {
    long since = System.nanoTime();
    try {
      VirtualRig rig = new VirtualRig(stand);
      for (int i = 0; i < WARM_UP_CYCLES && System.nanoTime() - since < WARM_UP_NANOS; i++) {
        rig.pause(stand.settings().periodNanos());
        CycleRecord record = rig.station().monitor().latest();
        if (record.state == State.IDLE && record.gridKnown) {
          rig.station().runCommands().command(Actor.GATEWAY, RunCommands.Action.START);
        }
      }
    } catch (ConfigException | IOException | Refusal e) {
      LOG.debug("The warm-up ended early: {}", e.getMessage());
    }
  }

  @Override
  public void close() {
    host.join().close();
  }
}
