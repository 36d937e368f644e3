package gfm.commissioning;

import gfm.commissioning.procedure.ProcedureSession;
import gfm.control.DesignException;
import gfm.control.Droop;
import gfm.control.Grid;
import gfm.control.OperatingPoint;
import gfm.control.Range;
import gfm.control.Setpoints;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.Signal;
import gfm.cycle.settings.Settings;
import gfm.station.audit.Refusal;
import gfm.station.design.OperatingConditions;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** The response to one step of a setpoint or of the grid. Create it just before the step. */
final class StepMeasurement {
  private final ProcedureSession session;
  private final ResponseMeter meter;
  private final Stimulus stimulus;
  private final Parameters before;
  private final Grid grid;
  private final boolean byFrequency;
  private final Signal signal;
  private final long beforeNanos;
  private final Map<Plan.Measure, Double> figures = new EnumMap<>(Plan.Measure.class);

  /** Waits for a steady level to measure from. */
  StepMeasurement(ProcedureSession session, ResponseMeter meter, Stimulus stimulus) throws Refusal {
    this.session = session;
    this.meter = meter;
    this.stimulus = stimulus;
    meter.awaitSteady();
    before = session.parameters();
    grid = OperatingConditions.of(session.latest()).grid();
    boolean usualPairing = before.droop().pairing() == Droop.Pairing.P_F_Q_V;
    byFrequency = stimulus.actsThroughFrequencyDroop(before.droop().pairing());
    signal = byFrequency == usualPairing ? Signal.P : Signal.Q;
    beforeNanos = session.nanos();
  }

  /** Waits for the response and measures it. Call it just after the step. */
  PlanOutcome.Response finish() throws Refusal {
    // A setpoint takes effect when its command returns. A slow grid simulator acts before its
    // command returns, so that response is timed from before the command.
    StepResponse raw =
        meter.response(signal, stimulus.changesSetpoint() ? session.nanos() : beforeNanos);
    StepResponse smooth = ResponseMeter.withoutNoise(raw);
    long now = session.nanos();
    Droop droop = before.droop();
    Signal cause = byFrequency ? Signal.OMEGA_U : Signal.V;
    // The converter runs slower than the reference that it is sent, by its own droop.
    double ownDroop = byFrequency ? before.get(Parameter.OWN_DP) : 0;
    figures.put(Plan.Measure.OVERSHOOT, smooth.overshootPercent());
    figures.put(Plan.Measure.SETTLING_TIME, smooth.settlingSeconds());
    // How far the power is from its droop's line.
    figures.put(
        Plan.Measure.STEADY_ERROR,
        Math.abs(
            byFrequency
                ? meter.level(Signal.E1, now) / droop.frequencyTerm(1, 1)
                : meter.level(Signal.E2, now) / droop.voltageTerm(1, 1)));
    figures.put(
        Plan.Measure.DROOP_SLOPE,
        -(change(cause, now) - ownDroop * change(Signal.P, now)) / change(signal, now));
    return new PlanOutcome.Response(signal == Signal.P ? "p" : "q", raw, prediction(raw));
  }

  private double change(Signal of, long untilNanos) {
    return meter.level(of, untilNanos) - meter.level(of, beforeNanos);
  }

  PlanOutcome.Check check(Plan.Measure measure, Range range) {
    return PlanOutcome.Check.of(measure, range, figures.getOrDefault(measure, Double.NaN));
  }

  /** Predicts the whole curve of p after a setpoint's step, and otherwise only the final level. */
  private Optional<StepResponse> prediction(StepResponse measured) {
    Settings settings = session.station.settings();
    Setpoints to = session.parameters().setpoints();
    try {
      if (stimulus.changesSetpoint() && signal == Signal.P) {
        return Optional.of(
            settings.loop(before, grid).step(before.tuning(), before.setpoints(), to));
      }
      Grid after = stimulus.gridAfter(grid);
      OperatingPoint point = OperatingPoint.solve(before.plant(settings.bases(), after), to);
      double level = signal == Signal.P ? point.p() : point.q();
      return Optional.of(
          new StepResponse(
              new double[] {level, level},
              (measured.values().length - 1) * measured.intervalSeconds(),
              measured.from(),
              level));
    } catch (DesignException e) {
      return Optional.empty();
    }
  }
}
