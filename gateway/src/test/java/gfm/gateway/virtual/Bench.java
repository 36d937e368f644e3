package gfm.gateway.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.control.StepResponse;
import gfm.core.CycleRecord;
import gfm.core.Parameter;
import gfm.core.Parameters;
import gfm.core.Role;
import gfm.core.Signal;
import gfm.core.State;
import gfm.core.Violation;
import gfm.core.command.Actor;
import gfm.core.command.Journal;
import gfm.core.command.Refusal;
import gfm.core.command.Station;
import gfm.core.command.Switchgear;
import gfm.core.command.Tuner;
import gfm.core.monitor.Trace;
import gfm.gateway.StandFiles;
import gfm.simulator.VirtualStand;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A rig with the moves that a test procedure is made of. */
final class Bench {
  static final Actor ENGINEER = new Actor("erin", Role.ENGINEER, "test");

  /** The paper's model: no line dynamics, no lag, no noise and no winding resistance. */
  static final String IDEAL =
      "simulation: {line-model: quasi-static, inner-lag: 0 ms, noise: 0 pu, winding-resistance: 0 pu}";

  final VirtualRig rig;
  final VirtualStand stand;
  final Station station;
  final Tuner tuner;
  final Trace p;

  Bench(StandFiles file) throws Exception {
    this(new VirtualRig(file.read()));
  }

  Bench(VirtualRig rig) {
    this.rig = rig;
    stand = rig.stand();
    station = rig.station();
    tuner = station.tuner();
    p = new Trace(Signal.P, 80, station.settings().sampling().periodSeconds());
    station.monitor().onRecord(p);
  }

  /** Starts, and runs until the power has settled. */
  Bench running() throws Refusal {
    connect();
    await(() -> state() != State.SYNCHRONISING, 10);
    rig.run(2 + 3 * parameters().spec().settlingSeconds());
    assertThat(state()).as("%s", trip()).isEqualTo(State.RUNNING);
    return this;
  }

  void connect() throws Refusal {
    rig.run(1);
    command(Switchgear.Action.START);
    await(() -> stand.truth().connected(), 20);
  }

  void command(Switchgear.Action action) throws Refusal {
    station.switchgear().command(ENGINEER, action);
  }

  void set(Parameter parameter, double value) throws Refusal {
    tuner.set(ENGINEER, Map.of(parameter, value));
  }

  StepResponse step(double to) throws Refusal {
    set(Parameter.P_SET, to);
    long stepNanos = record().inputs.nanos;
    rig.run(5 * parameters().spec().settlingSeconds());
    assertThat(state()).as("%s", trip()).isEqualTo(State.RUNNING);
    return p.step(stepNanos, rig.nanos());
  }

  /** The stand's true means over the time from now. */
  VirtualStand.Means meansOver(double seconds) {
    Supplier<VirtualStand.Means> meter = stand.meter();
    rig.run(seconds);
    return meter.get();
  }

  /** Runs until the condition holds, and says how long that took. */
  double await(BooleanSupplier condition, double atMostSeconds) {
    long since = rig.nanos();
    while (!condition.getAsBoolean()) {
      assertThat((rig.nanos() - since) * 1e-9)
          .as("waiting in %s, %s", state(), trip())
          .isLessThan(atMostSeconds);
      rig.run(0.001);
    }
    return (rig.nanos() - since) * 1e-9;
  }

  CycleRecord record() {
    return station.monitor().latest();
  }

  State state() {
    return record().state;
  }

  Violation trip() {
    return record().trip;
  }

  Parameters parameters() {
    return tuner.inForce().parameters();
  }

  /** The journal, oldest first. */
  List<String> journal() throws IOException {
    List<String> lines = new ArrayList<>();
    station
        .journal()
        .entries(Journal.Query.latest(1000))
        .forEach(each -> lines.add(0, each.entry().describe()));
    return lines;
  }
}
