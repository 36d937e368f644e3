package gfm.cycle;

import gfm.control.Line;
import gfm.control.ReferenceLimits;
import gfm.cycle.record.Cause;
import gfm.cycle.record.Memory;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.Abilities;
import gfm.cycle.settings.Sequence;
import gfm.cycle.settings.Settings;
import org.jspecify.annotations.Nullable;

/** From the output off to a proven connection. It always knows what it is waiting for. */
final class StartSequence {
  private final Sequence sequence;
  private final ReferenceLimits limits;
  private final Abilities abilities;
  private final GridTracker grid;
  private final References references;
  private final Synchroniser synchroniser;
  private final ConnectionProof proof;
  private StartWait waitingFor = StartWait.NOTHING;

  StartSequence(Settings settings, Abilities abilities, GridTracker grid, References references) {
    sequence = settings.sequence();
    limits = settings.limits().references();
    this.abilities = abilities;
    this.grid = grid;
    this.references = references;
    synchroniser = new Synchroniser(settings);
    proof = new ConnectionProof(settings, abilities);
  }

  /** A sample with the output disabled. Enables it, if that is wanted and safe. */
  void whileOff(Sample sample, boolean seenOff, boolean starting) {
    synchroniser.clear();
    proof.rest(sample);
    // Behind a breaker that is stuck closed, an enable would connect at any angle.
    boolean closed =
        abilities.breaker() && (sample.breakerClosed || sample.voltage > grid.voltage() / 2);
    waitingFor =
        !seenOff ? StartWait.OUTPUT_OFF : closed ? StartWait.BREAKER_OPEN : grid.waitingFor();
    if (starting && waitingFor == StartWait.NOTHING) {
      references.enable = true;
      waitingFor = StartWait.INVERTER_RUNNING;
    }
  }

  /** A sample with the output enabled; true once the converter is on the grid. */
  boolean whileOn(Sample sample, Line line, double seconds, double intervalSeconds) {
    double sent = references.omegaU;
    double steady = grid.frequency();
    double wanted = steady;
    if (abilities.breaker()) {
      // It goes on steering until the connection is proven, however long the breaker takes.
      waitingFor = synchroniser.steer(sample, grid, seconds, references);
      steady = synchroniser.steadyFrequency(grid);
      wanted = synchroniser.wantedFrequency(grid);
    } else if (grid.isLocked()) {
      references.eU = limits.nextVoltage(references.eU, grid.voltage(), seconds);
    }
    // The breaker may have closed just as the inverter left the window, so the proof comes first.
    boolean commanded = references.closeBreaker || !abilities.breaker();
    StartWait missing =
        commanded ? proof.observe(sample, sent, line, seconds, intervalSeconds) : waitingFor;
    if (commanded && missing == StartWait.NOTHING) {
      references.omegaU = limits.nextFrequency(sent, steady, seconds / 2);
      grid.connectAt(steady, abilities.breaker() ? grid.voltage() : references.eU);
      waitingFor = StartWait.NOTHING;
      return true;
    }
    references.closeBreaker = abilities.breaker() && waitingFor == StartWait.NOTHING;
    if (references.closeBreaker || !abilities.breaker()) {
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
          Cause.NOT_CONNECTED, waited, sequence.connectSeconds(), nanos, waitingFor);
    }
    return startedSeconds > sequence.startTimeoutSeconds()
        ? new Violation(
            waited > 0 ? Cause.NOT_CONNECTED : Cause.SYNC_TIMEOUT,
            startedSeconds,
            sequence.startTimeoutSeconds(),
            nanos,
            waitingFor)
        : null;
  }

  /** Whether the sensors may have stopped seeing the grid, though no connection is proven yet. */
  boolean mayBeConnected(Sample sample) {
    return references.enable && !abilities.breaker() && proof.showsCurrent(sample);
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

  void exchange(Memory memory) {
    synchroniser.exchange(memory);
    proof.exchange(memory);
  }
}
