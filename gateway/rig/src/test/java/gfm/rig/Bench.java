package gfm.rig;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.cycle.record.Violation;
import gfm.simulator.VirtualStand;
import gfm.standfile.StandFiles;
import gfm.station.RunCommands;
import gfm.station.Station;
import gfm.station.TuningCommands;
import gfm.station.audit.Actor;
import gfm.station.audit.Journal;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.station.monitor.SignalHistory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A rig with the moves that a test procedure is made of. */
public final class Bench {
  public static final Actor ENGINEER = new Actor("erin", Role.ENGINEER, "test");

  /** The paper's model: no line dynamics, no lag, no noise and no winding resistance. */
  public static final String IDEAL =
      "simulation: {line-model: quasi-static, inner-lag: 0 ms, noise: 0 pu, winding-resistance: 0 pu}";

  public final VirtualRig rig;
  public final VirtualStand stand;
  public final Station station;
  public final TuningCommands tuner;
  public final SignalHistory p;

  public Bench(StandFiles file) throws Exception {
    this(new VirtualRig(file.read()));
  }

  public Bench(VirtualRig rig) {
    this.rig = rig;
    stand = rig.stand();
    station = rig.station();
    tuner = station.tuner();
    p = new SignalHistory(Signal.P, 80, station.settings().sampling().periodSeconds());
    station.monitor().onRecord(p);
  }

  /** Starts, and runs until the power has settled. */
  public Bench running() throws Refusal {
    connect();
    await(() -> state() != State.SYNCHRONISING, 10);
    rig.run(2 + 3 * parameters().spec().settlingSeconds());
    assertThat(state()).as("%s", trip()).isEqualTo(State.RUNNING);
    return this;
  }

  public void connect() throws Refusal {
    rig.run(1);
    command(RunCommands.Action.START);
    await(() -> stand.truth().connected(), 20);
  }

  public void command(RunCommands.Action action) throws Refusal {
    station.runCommands().command(ENGINEER, action);
  }

  public void set(Parameter parameter, double value) throws Refusal {
    tuner.set(ENGINEER, Map.of(parameter, value));
  }

  public StepResponse step(double to) throws Refusal {
    set(Parameter.P_SET, to);
    long stepNanos = record().inputs.nanos;
    rig.run(5 * parameters().spec().settlingSeconds());
    assertThat(state()).as("%s", trip()).isEqualTo(State.RUNNING);
    return p.step(stepNanos, rig.nanos());
  }

  /** The stand's true means over the time from now. */
  public VirtualStand.Means meansOver(double seconds) {
    Supplier<VirtualStand.Means> meter = stand.meter();
    rig.run(seconds);
    return meter.get();
  }

  /** Runs until the condition holds, and says how long that took. */
  public double await(BooleanSupplier condition, double atMostSeconds) {
    long since = rig.nanos();
    while (!condition.getAsBoolean()) {
      assertThat((rig.nanos() - since) * 1e-9)
          .as("waiting in %s, %s", state(), trip())
          .isLessThan(atMostSeconds);
      rig.run(0.001);
    }
    return (rig.nanos() - since) * 1e-9;
  }

  public CycleRecord record() {
    return station.monitor().latest();
  }

  public State state() {
    return record().state;
  }

  public Violation trip() {
    return record().trip;
  }

  public Parameters parameters() {
    return tuner.inForce().parameters();
  }

  /** The journal, oldest first. */
  public List<String> journal() throws IOException {
    List<String> lines = new ArrayList<>();
    station
        .journal()
        .entries(Journal.Query.latest(1000))
        .forEach(each -> lines.add(0, each.entry().describe()));
    return lines;
  }
}
