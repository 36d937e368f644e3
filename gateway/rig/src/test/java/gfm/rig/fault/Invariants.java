package gfm.rig.fault;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.simulator.VirtualStand;
import gfm.station.monitor.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What must hold on every cycle of a fault run. It judges by the stand's true state, and its bounds
 * are the manual's figures, written here as numbers. It reads no setting of the code under test.
 */
final class Invariants {
  /** A disable that the firmware ignores is given 0.5 s, and then the watchdog takes its time. */
  private static final double IGNORED_SECONDS = 0.5 + FaultStand.WATCHDOG_SECONDS;

  final List<String> story = new ArrayList<>();
  boolean startAllowed;
  boolean resetAllowed;
  boolean mayTrip;
  boolean ignoresDisable;
  boolean ran;

  /** False while the replies are frozen or corrupted, and so cannot show the true current. */
  boolean honest = true;

  private final long seed;
  private final Bench bench;
  private final FaultyLink link;
  private final FaultStand stand;
  private final double impedance;
  private final Supplier<VirtualStand.Means> meter;
  private final Map<String, Double> deadlines = new HashMap<>();
  private final Map<String, Double> beyondSince = new HashMap<>();
  private CycleRecord previous;
  private VirtualStand.Truth previousTruth;
  private double sampledCurrent;
  private double meteredAt;

  Invariants(long seed, Bench bench, FaultyLink link, FaultStand stand) {
    this.seed = seed;
    this.bench = bench;
    this.link = link;
    this.stand = stand;
    impedance = Math.hypot(bench.stand.model().resistancePu(), bench.stand.model().reactancePu());
    meter = bench.stand.meter();
    previous = bench.record().copy();
    previousTruth = bench.stand.truth();
    link.onSample = () -> sampledCurrent = honest ? bench.stand.truth().current() : 0;
    bench.station.monitor().onRecord(this::check);
  }

  /** Two periods, each a quarter longer if staggered, the device's delay, and the link's. */
  double slackSeconds() {
    return 2.5 * stand.periodSeconds() + stand.delaySeconds() + 0.002;
  }

  /** From now, the output must be off within this time and the slack. Nothing cancels that. */
  void owe(String reason, double seconds) {
    deadlines.putIfAbsent(
        reason,
        now() + seconds + slackSeconds() + (ignoresDisable ? IGNORED_SECONDS + slackSeconds() : 0));
  }

  private void check(CycleRecord record) {
    VirtualStand.Truth truth = bench.stand.truth();
    checkCommands(record);
    checkConnection(record, truth);
    // However large it is, a current that the inverter reported ends the output in that cycle.
    require(
        !(record.enabled && sampledCurrent > 1.55 && link.answered),
        "still enabled after an over-current");
    sampledCurrent = 0;
    if (previous.enabled && !record.enabled && truth.running()) {
      owe(
          "a disable",
          link.silent
              ? FaultStand.WATCHDOG_SECONDS
              : link.lostReplyLately() ? FaultyLink.TIMEOUT_SECONDS : 0);
    }
    if (now() - meteredAt >= 0.04) {
      meteredAt = now();
      VirtualStand.Means means = meter.get();
      boolean watched = record.state.isConnected();
      lasts(
          "timed over-current",
          watched && Math.hypot(means.p(), means.q()) > 1.25 * means.voltage(),
          2);
      lasts("over-power", watched && Math.abs(means.p()) > 1.4, 0.2);
      lasts("under-voltage", watched && truth.connected() && means.voltage() < 0.83, 0.2);
    }
    if (!truth.running() && !record.enabled) {
      deadlines.clear();
    }
    deadlines.forEach(
        (reason, deadline) ->
            require(!truth.running() || now() <= deadline, "still on after " + reason));
    previous = record.copy();
    previousTruth = truth;
  }

  private void checkCommands(CycleRecord record) {
    double omega = record.get(Signal.OMEGA_U);
    double e = record.get(Signal.E_U);
    require(
        omega >= 0.96 && omega <= 1.04 && e >= 0.8 && e <= 1.2,
        "a reference is not finite or beyond its clamp");
    require(startAllowed || !record.enabled, "enabled without a start");
    require(mayTrip || record.trip == null, "tripped on tolerable faults: " + record.trip);
    if (previous.state == State.TRIPPED && !resetAllowed) {
      require(
          record.state == State.TRIPPED && record.trip.equals(previous.trip),
          "a trip did not stay latched");
    }
    if (previous.state.isActive() && !record.state.isActive()) {
      startAllowed = false;
    }
  }

  private void checkConnection(CycleRecord record, VirtualStand.Truth truth) {
    ran |= record.state == State.RUNNING;
    if (record.state == State.RUNNING && previous.state != State.RUNNING) {
      require(truth.connected() && truth.running(), "Running without a connection");
    }
    if (record.state == State.IDLE && previous.state == State.STOPPING) {
      require(!truth.running(), "Idle with the output on");
    }
    if (truth.connected() && !previousTruth.connected() && !mayTrip) {
      require(
          Math.abs(Math.IEEEremainder(truth.deltaRadians(), 2 * Math.PI)) < 0.25 * impedance,
          "connected out of step");
    }
    boolean unwarned = !bench.station.warnings().active().containsKey(Warning.OUTPUT_ON);
    double since =
        beyondSince.compute(
            "on",
            (key, old) ->
                truth.running() && !record.enabled && unwarned && old != null ? old : now());
    require(
        now() - since < 0.5 + 2 * slackSeconds() + 2 * FaultyLink.TIMEOUT_SECONDS,
        "still on after a disable, with no alarm");
  }

  /** The means come in blocks, so the condition is known to have begun by the first one's end. */
  private void lasts(String reason, boolean condition, double seconds) {
    if (!condition) {
      beyondSince.remove(reason);
    } else if (now() - beyondSince.computeIfAbsent(reason, key -> now()) >= seconds) {
      owe(reason, 0.04);
    }
  }

  void require(boolean condition, String broken) {
    if (!condition) {
      throw new AssertionError(
          "seed "
              + seed
              + " at "
              + now()
              + " s: "
              + broken
              + " ("
              + bench.state()
              + ")\n"
              + String.join("\n", story));
    }
  }

  double now() {
    return bench.rig.nanos() * 1e-9;
  }
}
