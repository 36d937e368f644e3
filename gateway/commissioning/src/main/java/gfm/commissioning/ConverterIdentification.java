package gfm.commissioning;

import gfm.commissioning.identification.ConverterMeter;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.control.DesignException;
import gfm.control.Grid;
import gfm.control.PoleSpec;
import gfm.control.Range;
import gfm.control.Setpoints;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.cycle.settings.Settings;
import gfm.station.ModelCommands;
import gfm.station.audit.Refusal;
import gfm.station.design.MeasuredModel;
import gfm.station.design.Preview;
import java.util.Map;
import java.util.Optional;

/**
 * Measures the converter under cautious gains, and designs for it. Unless that design is applied,
 * the stand ends as it was found.
 *
 * @param start whether a converter in Idle may be started
 * @param apply whether the model and the gains for it are put in force
 */
public record ConverterIdentification(boolean start, boolean apply) implements Plan.Action {
  /** Slow enough for a soft voltage loop on a strong line, and quick enough to follow the grid. */
  private static final PoleSpec CAUTIOUS = new PoleSpec(0.9, 3, 2);

  /** The experiments run at no more than these powers, which leaves room below the limits. */
  private static final Range POWER_PU = new Range(-0.5, 0.5);

  private static final Range REACTIVE_POWER_PU = new Range(-0.3, 0.3);

  /**
   * The measurement, and the design for it.
   *
   * @param design the gate's verdict and the prediction; empty if no gains were found
   * @param designFailure why there is no design
   */
  public record Result(
      MeasuredModel model, Optional<Preview> design, String designFailure, boolean applied) {}

  @Override
  public void check(PlanCheck check) throws Refusal {
    if (!start) {
      check.requireRunning();
    }
    check.setRunning(check.isRunning() || apply);
  }

  @Override
  public void run(PlanRun run) throws Refusal {
    run.identified(run(run.session));
  }

  public Result run(ProcedureSession session) throws Refusal {
    State state = session.latest().state;
    if (state != State.RUNNING && !(start && state == State.IDLE)) {
      throw new Refusal(
          Refusal.Kind.WRONG_STATE,
          state == State.IDLE
              ? "Identification needs the converter running. Start it first, or use --start."
              : "Identification needs the converter running or in Idle, and it is "
                  + state.label()
                  + ".");
    }
    Parameters before = session.parameters();
    boolean applied = false;
    try {
      runCautiously(session, before);
      Result result = design(session, ConverterMeter.measure(session), before.setpoints());
      applied = result.applied();
      if (applied && !session.parameters().setpoints().equals(before.setpoints())) {
        session.pause(before.spec().settlingSeconds());
        setPowers(session, before.setpoints());
      }
      return result;
    } finally {
      if (!applied) {
        restore(session, before, state == State.IDLE);
      }
    }
  }

  private static void runCautiously(ProcedureSession session, Parameters before) throws Refusal {
    boolean running = session.latest().state == State.RUNNING;
    session.needsRunning = running;
    session.progress(running ? "Changing to cautious gains" : "Starting under cautious gains");
    Parameters cautious = cautious(session, before);
    if (running && !cautious.setpoints().equals(before.setpoints())) {
      // The gains in force get there sooner.
      setPowers(session, cautious.setpoints());
      session.pause(1.5 * before.spec().settlingSeconds());
    }
    session.station.tuner().borrowGains(session.actor, "Cautious gains", cautious);
    if (!running) {
      session.awaitGrid();
      session.startConverter();
      session.needsRunning = true;
    }
    while (session.latest().state != State.RUNNING || session.latest().get(Signal.RAMP) < 1) {
      session.pause(0.05);
    }
  }

  /** They rely on nothing that is known of the converter, since that may be what is wrong. */
  private static Parameters cautious(ProcedureSession session, Parameters before) throws Refusal {
    Settings settings = session.station.settings();
    Setpoints home = before.setpoints();
    Setpoints setpoints =
        new Setpoints(
            settings.limits().range(Parameter.P_SET).clamp(POWER_PU.clamp(home.p())),
            settings.limits().range(Parameter.Q_SET).clamp(REACTIVE_POWER_PU.clamp(home.q())),
            home.voltage(),
            home.frequency());
    Parameters ideal =
        Parameters.of(
                before.droop().pairing(),
                each ->
                    each.kind() == Parameter.Kind.FIXED ? each.defaultValue() : before.get(each))
            .withSetpoints(setpoints);
    double lagSeconds =
        settings.sampling().periodSeconds()
            + settings.sampling().delaySeconds()
            + settings.sampling().filterSeconds();
    double slower = Math.max(1, lagSeconds / 0.15);
    var spec =
        new PoleSpec(
            CAUTIOUS.damping(), slower * CAUTIOUS.settlingSeconds(), CAUTIOUS.thirdPole() / slower);
    try {
      return ideal
          .withTuning(settings.loop(ideal, Grid.NOMINAL).decoupledDesign(setpoints, spec))
          .with(Map.of(Parameter.DESIGNED, 0.0));
    } catch (DesignException e) {
      throw new Refusal(Refusal.Kind.UNSAFE, String.valueOf(e.getMessage()));
    }
  }

  private Result design(ProcedureSession session, MeasuredModel model, Setpoints home)
      throws Refusal {
    ModelCommands models = session.station.models();
    models.keep(model);
    session.progress("Designing for the measured model");
    Preview design;
    try {
      design = models.preview(model, home);
    } catch (Refusal refusal) {
      if (apply) {
        throw new Refusal(
            refusal.kind(),
            "The converter was measured, but nothing was changed. " + refusal.reason());
      }
      return new Result(model, Optional.empty(), refusal.reason(), false);
    }
    design.cautions().forEach(caution -> session.progress("warning: " + caution));
    if (apply) {
      if (design.refusal().isPresent()) {
        throw new Refusal(
            Refusal.Kind.UNSAFE,
            "The converter was measured, but nothing was changed. " + design.refusal().get());
      }
      session.requireUninterrupted();
      models.apply(session.actor, design.candidate());
      session.progress("The model and its gains are in force");
    }
    return new Result(model, Optional.of(design), "", apply);
  }

  private static void setPowers(ProcedureSession session, Setpoints to) throws Refusal {
    session
        .station
        .tuner()
        .set(session.actor, Map.of(Parameter.P_SET, to.p(), Parameter.Q_SET, to.q()));
  }

  /** The earlier gains may be unstable, so a converter that they never ran is stopped first. */
  private static void restore(ProcedureSession session, Parameters before, boolean wasIdle)
      throws Refusal {
    if (wasIdle && session.latest().state.isActive() && !session.isHalted()) {
      session.progress("Stopping");
      session.stopConverter();
    }
    if (wasIdle) {
      session.awaitOff();
    }
    session.station.tuner().returnGains(session.actor, before.setpoints());
  }
}
