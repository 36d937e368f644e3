package gfm.cycle.law;

import gfm.control.Line;
import gfm.control.ReferenceLimits;
import gfm.cycle.estimator.GridEstimate;
import gfm.cycle.record.Sample;
import gfm.cycle.record.StartWait;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Demand;

/** Takes the converter from off to a proven connection, and reports what it is waiting for. */
final class StartSequence {
  private final ReferenceLimits limits;
  private final InverterCapabilities capabilities;
  private final GridEstimate grid;
  private final Demand demand;
  private final Synchroniser synchroniser;
  private final ConnectionProof proof;

  private double raisedPu;

  StartSequence(
      Settings settings, InverterCapabilities capabilities, GridEstimate grid, Demand demand) {
    limits = settings.limits().references();
    this.capabilities = capabilities;
    this.grid = grid;
    this.demand = demand;
    synchroniser = new Synchroniser(settings);
    proof = new ConnectionProof(settings, capabilities, demand);
  }

  /** Takes a sample while the output is disabled, and enables it if that is wanted and safe. */
  void whileOff(Sample sample, boolean seenOff, boolean starting) {
    synchroniser.clear();
    demand.inverterReversed = false;
    raisedPu = 0;
    proof.rest(sample);
    // Behind a breaker that is stuck closed, an enable would connect at any angle.
    boolean closed =
        capabilities.breaker() && (sample.breakerClosed || sample.voltage > grid.voltage / 2);
    demand.startWait =
        !seenOff ? StartWait.OUTPUT_OFF : closed ? StartWait.BREAKER_OPEN : grid.waitingFor();
    if (starting && demand.startWait == StartWait.NOTHING) {
      demand.enable = true;
      demand.startWait = StartWait.INVERTER_RUNNING;
    }
  }

  /** Takes a sample while the output is enabled; true once the converter is on the grid. */
  boolean whileOn(Sample sample, Line line, double seconds, double intervalSeconds) {
    double sent = demand.omegaU;
    double steady = grid.frequency;
    double wanted = steady;
    if (capabilities.breaker()) {
      // It goes on steering until the connection is proven, however long the breaker takes.
      demand.startWait = synchroniser.steer(sample, grid, seconds, demand);
      demand.inverterReversed = synchroniser.isReversed();
      steady = synchroniser.steadyFrequency(grid);
      wanted = synchroniser.wantedFrequency(grid);
    } else {
      // Once it is raised, E_u must not follow the estimate, which may be seeing E_u itself.
      double raise = proof.voltageOffset(line, intervalSeconds);
      double base = raise == 0 && grid.locked ? grid.voltage : demand.eU - raisedPu;
      demand.eU = limits.nextVoltage(demand.eU, base + raise, seconds);
      raisedPu = raise;
    }
    // The breaker may have closed just as the inverter left the window, so the proof comes first.
    boolean commanded = demand.closeBreaker || !capabilities.breaker();
    StartWait missing =
        commanded ? proof.observe(sample, sent, line, seconds, intervalSeconds) : demand.startWait;
    if (commanded && missing == StartWait.NOTHING) {
      demand.omegaU = limits.nextFrequency(sent, steady, seconds / 2);
      demand.connectedOmega = steady;
      demand.connectedVoltage = capabilities.breaker() ? grid.voltage : demand.eU - raisedPu;
      demand.startWait = StartWait.NOTHING;
      return true;
    }
    demand.closeBreaker = capabilities.breaker() && demand.startWait == StartWait.NOTHING;
    if (demand.closeBreaker || !capabilities.breaker()) {
      demand.startWait = commanded ? missing : StartWait.DWELL;
    } else if (commanded) {
      proof.withdraw();
    } else {
      proof.rest(sample);
    }
    demand.omegaU =
        limits.nextFrequency(sent, wanted + proof.omegaOffset(line, intervalSeconds), seconds);
    return false;
  }
}
