package gfm.cycle.limit;

import gfm.control.ReferenceLimits;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.Output;
import gfm.cycle.stage.ProcessImage;
import gfm.cycle.stage.Stage;

/** Turns the demand into the {@link Output}. No other stage writes the references. */
public final class LimitStage implements Stage {
  private static final double ACTING_SECONDS = 0.25; // At the limit the bound acts on and off.

  private final ReferenceLimits limits;
  private final double omegaBase;
  private final long maxAgeNanos;
  private final boolean writes;
  private final ProcessImage image;
  private final Measurement measured;
  private final Demand demand;
  private final Output output;
  private final References sent;
  private final CurrentLimiter limiter;
  private final StopCheck stop;
  private double actingSecondsLeft;

  public LimitStage(Settings settings, InverterCapabilities capabilities, ProcessImage image) {
    this.image = image;
    measured = image.measurement;
    demand = image.demand;
    output = image.output;
    sent = output.references;
    limits = settings.limits().references();
    omegaBase = settings.bases().radiansPerSecond();
    maxAgeNanos = Math.round(settings.limits().maxSampleAgeSeconds() * 1e9);
    writes = capabilities.writes();
    limiter = new CurrentLimiter(settings, image.assessment.loading, output);
    stop = new StopCheck(settings, capabilities);
  }

  @Override
  public void run(Inputs inputs) {
    output.heldOmega = Double.NaN;
    output.heldVoltage = Double.NaN;
    if (demand.regulating) {
      bound(measured.intervalSeconds);
    } else {
      // A sequence keeps to the clamps and slew limits by itself.
      sent.omegaU = demand.omegaU;
      sent.eU = demand.eU;
    }
    reportLimiting();
    sent.ownDroopPu = demand.ownDroopPu;
    sent.enable = demand.enable;
    sent.closeBreaker = demand.closeBreaker;
    sent.resetFault = image.decision.resetFault;
    sent.profileProven |= image.assessment.gridSeen || image.decision.blackStart;
    sent.expiryNanos = measured.raw.nanos + maxAgeNanos;
    checkStop(inputs);
  }

  private void bound(double seconds) {
    double omega = limiter.frequency(demand) + demand.addedOmega;
    double voltage = limiter.voltage(demand, sent.eU - demand.addedVoltage, seconds);
    sent.omegaU = limits.nextFrequency(sent.omegaU + demand.omegaShift, omega, seconds);
    sent.eU = limits.nextVoltage(sent.eU, voltage + demand.addedVoltage, seconds);
  }

  private void reportLimiting() {
    if (demand.resting || demand.tookOver || !image.assessment.loading.tracked) {
      actingSecondsLeft = 0;
    } else if (output.isHolding()) {
      actingSecondsLeft = ACTING_SECONDS;
    } else if (measured.estimated) {
      actingSecondsLeft = Math.max(0, actingSecondsLeft - measured.intervalSeconds);
    }
    output.limiting = actingSecondsLeft > 0;
  }

  private void checkStop(Inputs inputs) {
    output.stopFailure = null;
    if (sent.enable) {
      stop.enabled();
    } else {
      // Until the profile is proven to fit, the readings cannot show that the output is on.
      Sample sample = measured.usable && writes && sent.profileProven ? inputs.sample : null;
      output.stopFailure = stop.disabled(sample, measured.cycleSeconds, inputs.nanos);
      sent.silent = stop.hasFailed();
      double radiansPerSecond = stop.testRate() * image.decision.parameters().line().impedancePu();
      sent.omegaU = limits.frequency().clamp(sent.omegaU + radiansPerSecond / omegaBase);
    }
    output.off = stop.isOff();
  }
}
