package gfm.cli;

import gfm.commissioning.ConverterIdentification;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.commissioning.report.ModelText;
import gfm.control.PoleSpec;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.record.Violation;
import gfm.station.RunCommands;
import gfm.station.Station;
import gfm.station.audit.Actor;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.station.monitor.SignalHistory;
import gfm.support.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;

/** The demo's script: start, step P_set back and forth, and show what happens. */
final class DemoRun {
  private static final Actor SCRIPT = new Actor("demo", Role.ENGINEER, "demo script");
  private static final double LOW_PU = 0.5;
  private static final double HIGH_PU = 1;
  private static final double START_SECONDS = 30;
  private static final double HOLD_SECONDS = 3;
  private static final double TRACE_SECONDS = 40;
  private static final double SMOOTHING_SECONDS = 0.2;
  private static final int MAX_CONSECUTIVE_PAUSES = 10;

  private final Station station;
  private final Clock clock;
  private final DemoScreen screen;
  private final SignalHistory trace;
  private final List<StepResponse> steps = new ArrayList<>();
  private volatile boolean takenOver;
  private volatile boolean disturbed;

  private int consecutivePauses;

  DemoRun(Station station, DemoScreen screen) {
    this.station = station;
    this.screen = screen;
    clock = station.clock();
    trace =
        new SignalHistory(Signal.P, TRACE_SECONDS, station.settings().sampling().periodSeconds());
    station.monitor().onRecord(trace);
    // The script stops as soon as a user changes P_set or gives a start, stop, trip or reset
    // command.
    station
        .audit()
        .listen(
            entry ->
                takenOver |=
                    !entry.origin().endsWith(SCRIPT.origin())
                        && (entry.newValue().contains(Parameter.P_SET.path())
                            || (entry.kind() == JournalEntry.Kind.COMMAND
                                && !entry.oldValue().isEmpty())));
    station.audit().listen(entry -> disturbed |= entry.subject().equals("Virtual.Inject"));
  }

  /**
   * Steps P_set for this long. Returns false if the converter tripped and no user had taken
   * control.
   *
   * @param identifies whether it first steps, measures the converter, and steps again
   */
  boolean run(double seconds, boolean identifies) throws Refusal {
    start();
    if (identifies) {
      compareAroundIdentification();
    }
    long since = clock.nanos();
    while (steps.isEmpty() || elapsed(since) + HOLD_SECONDS <= seconds + 0.5) {
      if (scriptIsInControl()) {
        stepToOtherLevel();
      } else if (trippedByHostPause() && ++consecutivePauses <= MAX_CONSECUTIVE_PAUSES) {
        screen.print("This computer paused the demo, and the protections acted. Starting again.");
        start();
      } else {
        break;
      }
    }
    if (takenOver) {
      screen.print("You have the controls; the demo has stopped stepping.");
    }
    printLiveUntil(seconds - elapsed(since), () -> false);
    Violation trip = station.monitor().latest().trip;
    screen.print(trip == null ? "" : "Tripped. " + trip.explain());
    screen.close();
    summarise();
    return trip == null || takenOver;
  }

  private void compareAroundIdentification() throws Refusal {
    printLiveUntil(HOLD_SECONDS, () -> !scriptIsInControl());
    stepToOtherLevel();
    Optional<StepResponse> before = steps.stream().findFirst();
    stepToOtherLevel();
    steps.clear();
    screen.print("Measuring the converter, as `gfm identify --apply` does.");
    try (var session =
        new ProcedureSession(
            station,
            SCRIPT,
            "Identification",
            ProcedureSession.Observer.of(line -> screen.print("  " + line)))) {
      ModelText.findings(new ConverterIdentification(false, true).run(session).model())
          .forEach(
              (label, value) ->
                  screen.print(String.format(Locale.ROOT, "  %-24s %s", label, value)));
    } catch (Refusal refusal) {
      screen.print("Identification failed. " + refusal.reason());
      return;
    }
    printLiveUntil(HOLD_SECONDS, () -> !scriptIsInControl());
    stepToOtherLevel();
    if (before.isPresent() && !steps.isEmpty()) {
      PoleSpec asked = station.tuner().inForce().parameters().spec();
      screen.print("");
      screen.print("                   overshoot   settling time   power");
      printRow("Asked", asked.overshootPercent(), asked.settlingSeconds(), HIGH_PU);
      printRow(
          "Delivered before",
          before.get().overshootPercent(),
          before.get().settlingSeconds(),
          before.get().to());
      printRow(
          "Delivered after",
          steps.get(0).overshootPercent(),
          steps.get(0).settlingSeconds(),
          steps.get(0).to());
      screen.print("");
    }
  }

  private void printRow(
      String label, double overshootPercent, double settlingSeconds, double powerPu) {
    screen.print(
        String.format(
                Locale.ROOT,
                "%-18s %7.1f %% %13.2f s %7.2f pu",
                label,
                overshootPercent,
                settlingSeconds,
                powerPu)
            .replace("Infinity", "       ∞"));
  }

  private void stepToOtherLevel() throws Refusal {
    if (scriptIsInControl()) {
      step(station.tuner().inForce().parameters().setpoints().p() == HIGH_PU ? LOW_PU : HIGH_PU);
    }
  }

  private void start() {
    printLiveUntil(START_SECONDS, () -> station.monitor().latest().gridKnown && tryToStart());
    printLiveUntil(
        START_SECONDS,
        () ->
            station.monitor().latest().get(Signal.RAMP) == 1
                || !station.monitor().latest().state.isActive());
    printLiveUntil(1.5, () -> !scriptIsInControl());
  }

  /**
   * Returns false if the start is refused. That happens if the computer paused just before, which
   * leaves a gap in the data.
   */
  private boolean tryToStart() {
    try {
      if (!takenOver) {
        if (station.monitor().latest().trip != null) {
          station.runCommands().command(SCRIPT, RunCommands.Action.RESET);
        }
        station.runCommands().command(SCRIPT, RunCommands.Action.START);
      }
      return true;
    } catch (Refusal refusal) {
      screen.print("Not started yet. " + refusal.reason());
      return false;
    }
  }

  /**
   * Whether the trip was caused by the computer pausing the demo. The link is on loopback, so
   * nothing else can delay it unless a user has injected a disturbance.
   */
  private boolean trippedByHostPause() {
    Violation trip = station.monitor().latest().trip;
    return trip != null
        && !takenOver
        && !disturbed
        && (trip.cause() == TripCause.STALE_DATA || trip.cause() == TripCause.FAILED_WRITES);
  }

  private boolean scriptIsInControl() {
    return !takenOver && station.monitor().latest().state == State.RUNNING;
  }

  private void step(double level) throws Refusal {
    station.tuner().set(SCRIPT, Map.of(Parameter.P_SET, level));
    long stepNanos = clock.nanos();
    printLiveUntil(
        Math.max(
            HOLD_SECONDS, 2.5 * station.tuner().inForce().parameters().spec().settlingSeconds()),
        () -> !scriptIsInControl());
    if (scriptIsInControl()) {
      StepResponse step = trace.step(stepNanos, clock.nanos()).smoothed(SMOOTHING_SECONDS);
      steps.add(step);
      consecutivePauses = 0;
      if (steps.size() > 100) {
        steps.subList(0, 2).clear();
      }
      screen.print(
          String.format(
                  Locale.ROOT,
                  "P_set stepped to %.1f: overshoot %.1f %%, settling %.2f s",
                  level,
                  step.overshootPercent(),
                  step.settlingSeconds())
              .replace("Infinity", "∞"));
    }
  }

  private void summarise() {
    if (steps.isEmpty()) {
      screen.print("No whole step was measured.");
      return;
    }
    PoleSpec asked = station.tuner().inForce().parameters().spec();
    screen.print(
        String.format(
            Locale.ROOT,
            "Median of %d step%s   measured   asked",
            steps.size(),
            steps.size() == 1 ? " " : "s"));
    screen.print(
        String.format(
            Locale.ROOT,
            "  overshoot          %5.1f %%  %5.1f %%",
            median(StepResponse::overshootPercent),
            asked.overshootPercent()));
    screen.print(
        String.format(
                Locale.ROOT,
                "  settling time      %5.2f s  %5.2f s",
                median(StepResponse::settlingSeconds),
                asked.settlingSeconds())
            .replace("Infinity", "    ∞"));
  }

  private double median(ToDoubleFunction<StepResponse> figure) {
    double[] sorted = steps.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** Shows the live values until the time is up or the condition holds. */
  private void printLiveUntil(double seconds, BooleanSupplier done) {
    long since = clock.nanos();
    while (elapsed(since) < seconds && !done.getAsBoolean()) {
      clock.pause(100_000_000);
      CycleRecord record = station.monitor().latest();
      if (record.dataGood) {
        screen.update(
            String.format(
                Locale.ROOT,
                "%-13s p %6.3f  q %6.3f  δ̂ %7.4f rad  ω_u %7.5f  E_u %6.4f",
                record.state.label(),
                record.get(Signal.P),
                record.get(Signal.Q),
                record.get(Signal.DELTA_HAT),
                record.get(Signal.OMEGA_U),
                record.get(Signal.E_U)));
      }
    }
  }

  private double elapsed(long sinceNanos) {
    return (clock.nanos() - sinceNanos) * 1e-9;
  }
}
