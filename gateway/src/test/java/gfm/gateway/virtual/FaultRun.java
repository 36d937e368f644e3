package gfm.gateway.virtual;

import gfm.core.CycleRecord;
import gfm.core.Parameter;
import gfm.core.Signal;
import gfm.core.State;
import gfm.core.command.Refusal;
import gfm.core.command.Switchgear;
import gfm.core.device.Point;
import gfm.gateway.StandFiles;
import gfm.simulator.VirtualStand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One seeded run of the production core under random faults and commands. Its checks use only the
 * stand's true state and the bounds that the manual states, never the protections' own settings.
 */
final class FaultRun {
  private static final double SECONDS = 12;
  private static final double MAX_AGE_SECONDS = 0.1;
  private static final double WATCHDOG_SECONDS = 0.5;

  private final long seed;
  private final SplittableRandom random;
  private final Bench bench;
  private final FaultyLink link;
  private final boolean tolerable;
  private final double impedance;
  private final double periodSeconds;

  /** The link's share of every bound: two periods, the device's delay, and one lost reply. */
  private final double slackSeconds;

  private final Map<String, Double> deadlines = new HashMap<>();
  private final List<String> story = new ArrayList<>();
  private CycleRecord previous;
  private boolean startAllowed;
  private boolean resetAllowed;
  private boolean harmed;
  private boolean ran;

  /** The argument is a line for the stand file, by which a protection can be disabled. */
  FaultRun(long seed, String sabotage) throws Exception {
    this.seed = seed;
    random = new SplittableRandom(seed);
    tolerable = seed % 2 == 0;
    int period = new int[] {2, 4, 4, 8}[random.nextInt(4)];
    int delay = random.nextInt(6);
    String profile =
        "reference-inverter"
            + List.of("", "", "-breaker", "-dq", "-phasors", "-powers").get(random.nextInt(6));
    StandFiles file =
        StandFiles.paper(random.nextInt(1, 8), "sampled")
            .inverter(profile, "delay: " + delay + " ms")
            .with(
                "cycle: {period: "
                    + period
                    + " ms"
                    + (sabotage.startsWith("max") ? ", " + sabotage : "")
                    + "}",
                "limits: {" + (sabotage.startsWith("max") ? "" : sabotage) + "}",
                "simulation: {watchdog: 500 ms, noise: "
                    + random.nextInt(1, 4)
                    + "e-3 pu, seed: "
                    + random.nextInt(1000)
                    + "}");
    story.add(file.text());
    bench = new Bench(file);
    link = FaultyLink.install(bench.rig);
    link.legSeconds = () -> random.nextDouble(0.0003);
    impedance = bench.parameters().line().impedancePu();
    periodSeconds = period * 1e-3;
    slackSeconds = 2 * periodSeconds + delay * 1e-3 + FaultyLink.TIMEOUT_SECONDS + 0.002;
    bench.station.monitor().onRecord(this::check);
  }

  /** Returns what became of the converter; throws with the seed if an invariant broke. */
  String run() {
    bench.rig.run(random.nextDouble(1));
    double harmAt = tolerable ? Double.POSITIVE_INFINITY : random.nextDouble(2, 7);
    String outcome = "";
    command(Switchgear.Action.START);
    while (now() < SECONDS) {
      bench.rig.run(random.nextDouble(0.3, 1));
      outcome =
          outcome.isEmpty() && bench.trip() != null ? bench.trip().cause().toString() : outcome;
      if (now() > harmAt && !harmed) {
        harm();
      } else if (random.nextBoolean() && !harmed) {
        disturb();
      } else {
        operate();
      }
    }
    return !outcome.isEmpty() ? outcome : ran ? "no trip" : "never ran";
  }

  private void disturb() {
    int kind = random.nextInt(7);
    story.add(now() + " disturbance " + kind);
    switch (kind) {
      case 0 -> link.repliesToLose = 1;
      case 1 -> bench.rig.stall(random.nextDouble(0.05));
      case 2 -> {
        bench.stand.setFrozen(true);
        bench.rig.run(random.nextDouble(0.05));
        bench.stand.setFrozen(false);
      }
      case 3 -> {
        corrupt();
        bench.rig.run(periodSeconds);
        link.tamper = raw -> {};
      }
      case 4 ->
          bench.stand.setGridVoltage(
              1 + Math.min(0.02, 0.05 * impedance) * random.nextDouble(-1, 1));
      case 5 -> bench.stand.jumpGridPhase(0.1 * impedance * random.nextDouble(-1, 1));
      default -> bench.stand.setGridFrequency(1 + random.nextDouble(-0.001, 0.001));
    }
  }

  private void harm() {
    harmed = true;
    int kind = random.nextInt(11);
    story.add(now() + " harm " + kind);
    switch (kind) {
      case 0 -> {
        link.silent = true;
        owe("the watchdog after a lost link", WATCHDOG_SECONDS);
        bench.rig.run(MAX_AGE_SECONDS + slackSeconds);
        require(!bench.record().enabled, "still enabled after a lost link");
        bench.rig.run(random.nextDouble(1));
        link.silent = false;
      }
      case 1 -> last("frozen data", MAX_AGE_SECONDS, bench.stand::setFrozen);
      case 2 ->
          last(
              "corrupt data",
              0.02 + periodSeconds,
              on -> {
                link.tamper = raw -> {};
                if (on) {
                  corrupt();
                }
              });
      case 3 ->
          last(
              "refused writes", MAX_AGE_SECONDS + periodSeconds, on -> link.refusesReferences = on);
      case 4 -> {
        bench.rig.stall(random.nextDouble(0.11, 2));
        owe("a long stall", 0);
      }
      case 5, 6 -> {
        boolean connected = bench.state().isConnected();
        bench.stand.haltInverter(kind == 5);
        bench.rig.run((kind == 5 ? 0 : 0.1) + slackSeconds);
        require(!bench.record().enabled || !connected, "still enabled after the inverter stopped");
      }
      case 7 -> bench.stand.setGridVoltage(random.nextDouble(0.9));
      case 8 -> bench.stand.jumpGridPhase(random.nextDouble(-1.5, 1.5));
      case 9 -> bench.stand.setGridFrequency(1 + random.nextDouble(-0.02, 0.02));
      default -> {
        owe("an operator's trip", 0);
        command(Switchgear.Action.TRIP);
      }
    }
    bench.rig.run(0.2);
  }

  private void last(String fault, double boundSeconds, Consumer<Boolean> toggle) {
    toggle.accept(true);
    owe(fault, boundSeconds);
    bench.rig.run(random.nextDouble(0.2, 1));
    toggle.accept(false);
  }

  private void corrupt() {
    double value =
        new double[] {Double.NaN, Double.NEGATIVE_INFINITY, 3e38, 1e7}[random.nextInt(4)];
    link.tamper =
        raw ->
            Stream.of(Point.IA, Point.VD, Point.V_RMS)
                .forEach(point -> raw[point.ordinal()] = value);
  }

  private void operate() {
    int kind = random.nextInt(10);
    story.add(now() + " command " + kind);
    try {
      switch (kind) {
        case 0, 1, 2 -> command(Switchgear.Action.START);
        case 3 -> command(Switchgear.Action.STOP);
        case 4 -> command(Switchgear.Action.RESET);
        case 5, 6 -> bench.set(Parameter.P_SET, random.nextDouble(-0.1, 0.7));
        case 7 -> bench.set(Parameter.Q_SET, random.nextDouble(-0.3, 0.3));
        case 8 ->
            bench.tuner.redesign(
                Bench.ENGINEER,
                Map.of(
                    Parameter.DAMPING,
                    random.nextDouble(0.4, 1),
                    Parameter.SETTLING,
                    random.nextDouble(1, 2)));
        default -> bench.set(Parameter.K22, -random.nextDouble(20));
      }
    } catch (Refusal refusal) {
      story.add("refused: " + refusal.reason());
    }
  }

  private void command(Switchgear.Action action) {
    boolean wasAllowed = startAllowed;
    startAllowed |= action == Switchgear.Action.START;
    resetAllowed = action == Switchgear.Action.RESET;
    try {
      bench.command(action);
    } catch (Refusal refusal) {
      startAllowed = wasAllowed;
    }
    resetAllowed = false;
  }

  /** From now, the output must be off within this time and the link's slack. */
  private void owe(String reason, double seconds) {
    deadlines.putIfAbsent(reason, now() + seconds + slackSeconds);
  }

  private void watch(String reason, boolean condition, double seconds) {
    if (condition) {
      owe(reason, seconds);
    } else {
      deadlines.remove(reason);
    }
  }

  private void check(CycleRecord record) {
    VirtualStand.Truth truth = bench.stand.truth();
    double omega = record.get(Signal.OMEGA_U);
    double e = record.get(Signal.E_U);
    require(
        omega >= 0.96 && omega <= 1.04 && e >= 0.8 && e <= 1.2,
        "a reference is not finite or beyond its clamp");
    require(startAllowed || !record.enabled, "enabled without a start");
    require(!tolerable || record.trip == null, "tripped on tolerable faults");
    if (previous != null && previous.state == State.TRIPPED && !resetAllowed) {
      require(
          record.state == State.TRIPPED && record.trip.equals(previous.trip),
          "a trip did not stay latched");
    }
    if (previous != null && previous.state.isActive() && !record.state.isActive()) {
      startAllowed = false;
    }
    ran |= truth.connected();
    watch(
        "running without an enable",
        truth.running() && !record.enabled && !link.silent,
        FaultyLink.TIMEOUT_SECONDS);
    watch("over-current", truth.current() > 1.55, 0);
    watch("timed over-current", truth.current() > 1.23, 2);
    watch("over-power", Math.abs(truth.p()) > 1.38 && truth.connected(), 0.2);
    watch("under-voltage", truth.voltage() < 0.84 && truth.connected(), 0.2);
    if (!truth.running()) {
      deadlines.keySet().removeIf(reason -> !record.enabled);
    }
    // With the link down, only the watchdog's bound can hold.
    deadlines.forEach(
        (reason, deadline) ->
            require(
                !truth.running()
                    || now() <= deadline
                    || (link.silent && !reason.contains("watchdog")),
                "still on after " + reason));
    previous = record.copy();
  }

  private void require(boolean condition, String broken) {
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

  private double now() {
    return bench.rig.nanos() * 1e-9;
  }
}
