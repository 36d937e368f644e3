package gfm.rig.fault;

import gfm.cycle.device.Point;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.rig.FaultyLink;
import gfm.simulator.Imperfections;
import gfm.simulator.VirtualStand;
import gfm.station.RunCommands;
import gfm.station.audit.Refusal;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One seeded run of the production core under random faults and commands. */
final class FaultRun {
  private static final double SECONDS = 12;
  private static final double MAX_AGE_SECONDS = 0.1;
  private static final int LINK_FAULTS = 7;
  private static final int STAND_FAULTS = 11;

  private final SplittableRandom random;
  private final FaultStand stand;
  private final Bench bench;
  private final FaultyLink link;
  private final Invariants must;
  private final boolean tolerable;
  private final double impedance;

  /** See {@link FaultStand#draw} for the sabotage, by which a protection can be disabled. */
  FaultRun(long seed, String sabotage) throws Exception {
    random = new SplittableRandom(seed);
    tolerable = seed % 2 == 0;
    stand = FaultStand.draw(random, seed % 4 < 2, sabotage);
    bench = new Bench(stand.file());
    link = FaultyLink.install(bench.rig);
    link.legSeconds = () -> random.nextDouble(0.0003);
    impedance = bench.parameters().line().impedancePu();
    must = new Invariants(seed, bench, link, stand);
    must.story.add(stand.file().text());
  }

  /** Returns what became of the converter; throws with the seed if an invariant broke. */
  String run() {
    bench.rig.run(random.nextDouble(1));
    double harmAt = tolerable ? Double.POSITIVE_INFINITY : random.nextDouble(2, 8);
    String outcome = "";
    command(RunCommands.Action.START);
    while (must.now() < SECONDS) {
      bench.rig.run(random.nextDouble(0.3, 1));
      outcome =
          outcome.isEmpty() && bench.trip() != null ? bench.trip().cause().toString() : outcome;
      if (must.now() > harmAt && !must.mayTrip) {
        harm();
      } else if (random.nextBoolean() && !must.mayTrip) {
        disturb();
      } else {
        operate();
      }
    }
    return !outcome.isEmpty() ? outcome : must.ran ? "no trip" : "never ran";
  }

  private void disturb() {
    int kind = random.nextInt(9);
    must.story.add(must.now() + " disturbance " + kind);
    switch (kind) {
      case 0 -> link.repliesToLose = 1;
      case 1 -> bench.rig.stall(random.nextDouble(0.05));
      case 2 -> lie(bench.stand::setFrozen, random.nextDouble(0.05));
      case 3 -> lie(bench.stand::setValuesFrozen, random.nextDouble(0.05));
      case 4 -> lie(this::corrupt, stand.periodSeconds());
      case 5 -> lie(this::empty, 2 * stand.periodSeconds());
      case 6 ->
          bench.stand.setGridVoltage(
              1 + Math.min(0.02, 0.05 * impedance) * random.nextDouble(-1, 1));
      case 7 -> bench.stand.jumpGridPhase(0.1 * impedance * random.nextDouble(-1, 1));
      // Steps of twice this are a real over-power on the slowest of the paper's cases.
      default -> bench.stand.setGridFrequency(1 + random.nextDouble(-0.0005, 0.0005));
    }
  }

  private void harm() {
    must.mayTrip = true;
    int kind = random.nextInt(LINK_FAULTS + STAND_FAULTS);
    must.story.add(must.now() + " harm " + kind);
    if (kind < LINK_FAULTS) {
      harmLink(kind);
    } else {
      harmStand(kind - LINK_FAULTS);
    }
    bench.rig.run(0.2);
  }

  private void harmLink(int kind) {
    double implausibleSeconds = Math.max(0.02, 2.5 * stand.periodSeconds());
    boolean connected = bench.state().isConnected();
    switch (kind) {
      case 0 -> {
        link.silent = true;
        must.owe("a lost link", FaultStand.WATCHDOG_SECONDS);
        bench.rig.run(MAX_AGE_SECONDS + FaultyLink.TIMEOUT_SECONDS + must.slackSeconds());
        must.require(!bench.record().enabled, "still enabled after a lost link");
        bench.rig.run(random.nextDouble(1));
        link.silent = false;
      }
      case 1 -> lastingLie("frozen data", true, MAX_AGE_SECONDS, bench.stand::setFrozen);
      case 2 ->
          lastingLie("frozen values", connected, MAX_AGE_SECONDS, bench.stand::setValuesFrozen);
      case 3 -> lastingLie("corrupt data", true, implausibleSeconds, this::corrupt);
      case 4 -> lastingLie("empty replies", connected, implausibleSeconds, this::empty);
      case 5 ->
          lastingLie(
              "refused writes",
              true,
              MAX_AGE_SECONDS + stand.periodSeconds(),
              on -> link.refusesReferences = on);
      default -> {
        bench.rig.stall(random.nextDouble(0.11, 2));
        must.owe("a long stall", 0);
      }
    }
  }

  private void harmStand(int kind) {
    switch (kind) {
      case 0, 1 -> {
        boolean connected = bench.state().isConnected();
        bench.stand.haltInverter(kind == 0);
        bench.rig.run((kind == 0 ? 0 : 0.1) + must.slackSeconds());
        must.require(
            !bench.record().enabled || !connected, "still enabled after the inverter stopped");
      }
      case 2 -> bench.stand.setGridVoltage(random.nextDouble(0.9));
      case 3 -> bench.stand.jumpGridPhase(random.nextDouble(-3, 3));
      case 4 -> bench.stand.setGridFrequency(1 + random.nextDouble(-0.02, 0.02));
      case 5 -> {
        must.owe("an operator's trip", 0);
        command(RunCommands.Action.TRIP);
      }
      case 6, 7 -> loseTheGrid(kind == 7);
      case 8 -> {
        bench.stand.setIgnored(Set.of(Imperfections.Command.DISABLE));
        must.ignoresDisable = true;
        command(random.nextBoolean() ? RunCommands.Action.TRIP : RunCommands.Action.STOP);
      }
      case 9 -> {
        bench.stand.setIgnored(
            Set.of(
                random.nextBoolean()
                    ? Imperfections.Command.ENABLE
                    : Imperfections.Command.REFERENCES));
        restart();
      }
      default -> {
        bench.stand.setBreaker(
            new Imperfections.Breaker(
                0.03,
                random.nextBoolean()
                    ? Imperfections.Sticking.OPEN
                    : Imperfections.Sticking.CLOSED));
        restart();
      }
    }
  }

  /** Outside the blind zone, and from a stand that has had a second's rest. */
  private void loseTheGrid(boolean loaded) {
    bench.rig.run(1);
    VirtualStand.Means before = bench.meansOver(0.1);
    double load = loaded ? random.nextDouble(0.05, 0.9) : 0;
    boolean owed =
        bench.state() == State.RUNNING
            && bench.record().get(Signal.RAMP) == 1
            && Math.abs(before.p() - load) > 0.15;
    bench.stand.setLoad(new Imperfections.Load(load, load / 5));
    bench.stand.setGridContactor(false);
    if (owed) {
      must.owe("the loss of the grid", (loaded ? 0.5 : 0.3) - must.slackSeconds());
    }
    bench.rig.run(0.6);
  }

  private void restart() {
    bench.rig.run(random.nextDouble(2));
    command(RunCommands.Action.TRIP);
    bench.rig.run(0.2);
    command(RunCommands.Action.RESET);
    command(RunCommands.Action.START);
  }

  private void lastingLie(
      String fault, boolean owed, double boundSeconds, Consumer<Boolean> toggle) {
    if (owed) {
      must.owe(fault, boundSeconds);
    }
    lie(toggle, random.nextDouble(0.2, 1));
  }

  private void lie(Consumer<Boolean> toggle, double seconds) {
    must.honest = false;
    toggle.accept(true);
    bench.rig.run(seconds);
    toggle.accept(false);
    must.honest = true;
  }

  private void corrupt(boolean on) {
    double value =
        new double[] {Double.NaN, Double.NEGATIVE_INFINITY, 3e38, 1e7}[random.nextInt(4)];
    link.tamper =
        raw ->
            Stream.of(Point.IA, Point.VD, Point.V_RMS)
                .filter(point -> on)
                .forEach(point -> raw[point.ordinal()] = value);
  }

  private void empty(boolean on) {
    link.tamper = raw -> Arrays.fill(raw, 0, on ? Point.FREQUENCY_REF.ordinal() : 0, 0);
  }

  private void operate() {
    int kind = random.nextInt(10);
    must.story.add(must.now() + " command " + kind);
    try {
      switch (kind) {
        case 0, 1, 2 -> command(RunCommands.Action.START);
        case 3 -> command(RunCommands.Action.STOP);
        case 4 -> command(RunCommands.Action.RESET);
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
      must.story.add("refused: " + refusal.reason());
    }
  }

  private void command(RunCommands.Action action) {
    boolean wasAllowed = must.startAllowed;
    must.startAllowed |= action == RunCommands.Action.START;
    must.resetAllowed = action == RunCommands.Action.RESET;
    try {
      bench.command(action);
    } catch (Refusal refusal) {
      must.startAllowed = wasAllowed;
    }
    must.resetAllowed = false;
  }
}
