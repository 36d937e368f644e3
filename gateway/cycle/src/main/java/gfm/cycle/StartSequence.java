package gfm.cycle;

import gfm.control.Line;
import gfm.control.ReferenceLimits;
import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.cycle.settings.StartStopTiming;
import org.jspecify.annotations.Nullable;

/** Takes the converter from off to a proven connection, and reports what it is waiting for. */
final class StartSequence {
  private final StartStopTiming sequence;
  private final ReferenceLimits limits;
  private final InverterCapabilities capabilities;
  private final GridTracker grid;
  private final References references;
  private final Synchroniser synchroniser;
  private final ConnectionProof proof;
  private StartWait waitingFor = StartWait.NOTHING;
  private double raisedPu;

  StartSequence(
      Settings settings,
      InverterCapabilities capabilities,
      GridTracker grid,
      References references) {
    sequence = settings.sequence();
    limits = settings.limits().references();
    this.capabilities = capabilities;
    this.grid = grid;
    this.references = references;
    synchroniser = new Synchroniser(settings);
    proof = new ConnectionProof(settings, capabilities);
  }

  /** Takes a sample while the output is disabled, and enables it if that is wanted and safe. */
  void whileOff(Sample sample, boolean seenOff, boolean starting) {
    synchroniser.clear();
    raisedPu = 0;
    proof.rest(sample);
    // Behind a breaker that is stuck closed, an enable would connect at any angle.
    boolean closed =
        capabilities.breaker() && (sample.breakerClosed || sample.voltage > grid.voltage() / 2);
    waitingFor =
        !seenOff ? StartWait.OUTPUT_OFF : closed ? StartWait.BREAKER_OPEN : grid.waitingFor();
    if (starting && waitingFor == StartWait.NOTHING) {
      references.enable = true;
      waitingFor = StartWait.INVERTER_RUNNING;
    }
  }

  /** Takes a sample while the output is enabled; true once the converter is on the grid. */
  boolean whileOn(Sample sample, Line line, double seconds, double intervalSeconds) {
    double sent = references.omegaU;
    double steady = grid.frequency();
    double wanted = steady;
    if (capabilities.breaker()) {
      // It goes on steering until the connection is proven, however long the breaker takes.
      waitingFor = synchroniser.steer(sample, grid, seconds, references);
      steady = synchroniser.steadyFrequency(grid);
      wanted = synchroniser.wantedFrequency(grid);
    } else {
      // Once it is raised, E_u must not follow the estimate, which may be seeing E_u itself.
      double raise = proof.voltageOffset(line, intervalSeconds);
      double base = raise == 0 && grid.isLocked() ? grid.voltage() : references.eU - raisedPu;
      references.eU = limits.nextVoltage(references.eU, base + raise, seconds);
      raisedPu = raise;
    }
    // The breaker may have closed just as the inverter left the window, so the proof comes first.
    boolean commanded = references.closeBreaker || !capabilities.breaker();
    StartWait missing =
        commanded ? proof.observe(sample, sent, line, seconds, intervalSeconds) : waitingFor;
    if (commanded && missing == StartWait.NOTHING) {
      references.omegaU = limits.nextFrequency(sent, steady, seconds / 2);
      grid.connectAt(steady, capabilities.breaker() ? grid.voltage() : references.eU - raisedPu);
      waitingFor = StartWait.NOTHING;
      return true;
    }
    references.closeBreaker = capabilities.breaker() && waitingFor == StartWait.NOTHING;
    if (references.closeBreaker || !capabilities.breaker()) {
      waitingFor = commanded ? missing : StartWait.DWELL;
    } else if (commanded) {
      proof.withdraw();
    } else {
      proof.rest(sample);
    }
    references.omegaU =
        limits.nextFrequency(sent, wanted + proof.omegaOffset(line, intervalSeconds), seconds);
    return false;
  }

  /** The time-out that has run out, if one has. */
  @Nullable Violation timeOut(double startedSeconds, long nanos) {
    double waited = proof.waitedSeconds();
    if (waited > sequence.connectSeconds()) {
      return new Violation(
          TripCause.NOT_CONNECTED, waited, sequence.connectSeconds(), nanos, waitingFor);
    }
    return startedSeconds > sequence.startTimeoutSeconds()
        ? new Violation(
            waited > 0 ? TripCause.NOT_CONNECTED : TripCause.SYNC_TIMEOUT,
            startedSeconds,
            sequence.startTimeoutSeconds(),
            nanos,
            waitingFor)
        : null;
  }

  /** Whether the sensors may have stopped seeing the grid, though no connection is proven yet. */
  boolean mayBeConnected(Sample sample) {
    return references.enable && !capabilities.breaker() && proof.showsCurrent(sample);
  }

  double sensorNoisePu() {
    return proof.sensorNoisePu();
  }

  StartWait waitingFor() {
    return waitingFor;
  }

  boolean isInverterReversed() {
    return synchroniser.isReversed();
  }

  void exchange(CheckpointCodec checkpoint) {
    synchroniser.exchange(checkpoint);
    proof.exchange(checkpoint);
    raisedPu = checkpoint.keep(raisedPu);
  }
}
