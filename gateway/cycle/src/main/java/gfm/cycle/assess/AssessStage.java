package gfm.cycle.assess;

import gfm.control.Range;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.GridCondition;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Sample;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Assessment;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.ProcessImage;
import gfm.cycle.stage.Stage;

/** Turns the measurement, and what the gateway did, into an {@link Assessment}. */
public final class AssessStage implements Stage {
  private final ProcessImage image;
  private final Measurement measured;
  private final Assessment assessed;
  private final Range allowedVoltage;
  private final Range allowedFrequency;
  private final boolean busBehindBreaker;
  private final Activity activity = new Activity();
  private final LoadingWatch loading;
  private final OscillationWatch oscillation;
  private final GridLossWatch gridLoss;

  public AssessStage(Settings settings, InverterCapabilities capabilities, ProcessImage image) {
    this.image = image;
    measured = image.measurement;
    assessed = image.assessment;
    Limits limits = settings.limits();
    allowedVoltage = limits.trip(TripCause.VOLTAGE).allowed();
    allowedFrequency = limits.trip(TripCause.FREQUENCY).allowed();
    busBehindBreaker = capabilities.breaker() && !settings.islanding().breakerAtGrid();
    loading = new LoadingWatch(settings, assessed.loading);
    oscillation = new OscillationWatch(limits.trip(TripCause.OSCILLATION).allowed().max());
    gridLoss = new GridLossWatch(settings, capabilities);
  }

  @Override
  public void run(Inputs inputs) {
    Parameters before = image.decision.parameters();
    Parameters parameters = inputs.change == null ? before : inputs.change.parameters();
    if (measured.onGrid && measured.estimated) {
      loading.observe(measured, image.output.references, before);
    }
    describeActivity(inputs, before, parameters);
    oscillation.observe(measured, activity, assessed);
    gridLoss.allowFor(measured, activity);
    boolean lost = false;
    if (image.decision.state.isConnected() && image.demand.enable && measured.steerable) {
      assessed.breakerOpened = gridLoss.hasBreakerOpened(measured.raw);
      lost =
          !image.demand.islanded
              && (assessed.breakerOpened || gridLoss.isLost(measured, activity, parameters));
    }
    assessed.probeOmega = lost ? 0 : gridLoss.omegaOffset(measured.usualIntervalSeconds);
    boolean live = measured.grid.locked && allowedVoltage.contains(measured.grid.voltage);
    assessed.gridSeen |= live && measured.estimated && !measured.onGrid;
    Sample raw = measured.raw;
    assessed.busVoltage = busBehindBreaker ? Math.max(raw.voltage, raw.gridVoltage) : raw.voltage;
    assessed.condition = condition(lost);
  }

  private void describeActivity(Inputs inputs, Parameters before, Parameters parameters) {
    activity.omegaU = image.output.references.omegaU;
    activity.retuned = inputs.change != null;
    activity.setpointStepPu =
        Math.abs(parameters.get(Parameter.P_SET) - before.get(Parameter.P_SET))
            + Math.abs(parameters.get(Parameter.Q_SET) - before.get(Parameter.Q_SET));
    activity.excited = inputs.isExcited();
    activity.probing = gridLoss.isProbing();
    activity.onTrial = image.decision.inForce.isOnTrial();
    activity.gridEvent = assessed.loading.inEvent;
    activity.currentLimited = assessed.loading.hidesGrid;
  }

  private GridCondition condition(boolean lost) {
    if (!measured.good) {
      return GridCondition.UNKNOWN;
    }
    if (lost || image.demand.islanded || image.demand.blackStarting) {
      return GridCondition.ISLANDED;
    }
    if (assessed.busVoltage < Assessment.DEAD_PU) {
      return GridCondition.DEAD;
    }
    if (!measured.grid.locked) {
      return GridCondition.UNKNOWN;
    }
    double voltage = measured.onGrid ? measured.clean.voltage : measured.grid.voltage;
    boolean normal =
        allowedVoltage.contains(voltage) && allowedFrequency.contains(measured.grid.frequency);
    boolean suspect = image.demand.regulating && (activity.gridEvent || gridLoss.isSuspicious());
    return normal && !suspect ? GridCondition.TIED : GridCondition.DISTURBED;
  }

  @Override
  public void update() {
    Demand demand = image.demand;
    loading.update(demand, image.output);
    oscillation.update(image.decision);
    if (demand.connected || demand.tookOver || image.decision.formsIsland) {
      gridLoss.begin(demand.sensorNoisePu);
    }
  }
}
