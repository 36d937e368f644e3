package gfm.rig.commissioning;

import gfm.control.Bases;
import gfm.rig.OrdinaryGrids;
import gfm.rig.VirtualSite;
import gfm.simulator.Channel;
import gfm.simulator.VirtualStand;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.support.Text;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A stand drawn from the usual ranges of converters, lines and links. Its file says nothing of the
 * converter or the delay, and its nameplate line is 30 % off.
 *
 * @param slow whether the device gives only powers, averaged and refreshed every 100 ms
 */
record DrawnStand(
    long seed,
    boolean slow,
    StandFiles file,
    String kind,
    double reactancePu,
    double outputReactancePu,
    double ownDp,
    double ownDq,
    double delaySeconds) {
  private static final double[] PERIODS_MS = {1, 2, 4, 5, 8, 10, 20};
  private static final String[] MEASUREMENTS = {"", "", "-dq", "-powers"};

  static DrawnStand of(long seed, boolean slow) {
    var random = new SplittableRandom(seed).split();
    double reactance = random.nextDouble(0.1, 0.5);
    double resistance = reactance * random.nextDouble(0.03, 0.3);
    double off = random.nextBoolean() ? 1.3 : 0.7;
    String kind = List.of("cascade", "virtual", "reactor").get(random.nextInt(3));
    double outputReactance =
        kind.equals("cascade") ? 0 : random.nextDouble(0.05, kind.equals("virtual") ? 0.3 : 0.25);
    String converter = drawLoops(random, kind, outputReactance);
    boolean droops = random.nextBoolean();
    double dp = droops ? random.nextDouble(0.005, 0.05) : 0;
    double dq = droops ? random.nextDouble(0.02, 0.1) : 0;
    double delay = random.nextDouble(0.005);
    double sensorError = random.nextDouble(0.002, 0.01);
    String simulation =
        text(
                "seed: %s, line: {resistance: %s pu, reactance: %s pu}, delay: %s s, noise: %s pu, converter: {%s, droop: {dp: %s, dq: %s, filter: %s s}}, sensors: {offset: %s pu, gain-error: %s pu, averaged: %s}",
                seed,
                resistance,
                reactance,
                delay,
                random.nextDouble(0.001, 0.003),
                converter,
                dp,
                dq,
                random.nextDouble(0.005, 0.1),
                sensorError,
                sensorError,
                slow)
            + (random.nextBoolean() ? ", " + OrdinaryGrids.USUAL : "")
            + (slow ? ", refresh: 100 ms" : "");
    double period =
        slow
            ? List.of(20, 50, 100).get(random.nextInt(3))
            : PERIODS_MS[random.nextInt(PERIODS_MS.length)];
    StandFiles file =
        new StandFiles(
                text(
                    "ratings: {power: 30 kVA, voltage: 400 V, frequency: %s Hz}",
                    random.nextBoolean() ? 50 : 60),
                text(
                    "line: {resistance: %s pu, reactance: %s pu}",
                    off * resistance, off * reactance),
                text("cycle: {period: %s ms%s}", period, slow ? ", max-sample-age: 400 ms" : ""),
                text(
                    "design: {damping: %s, %s}",
                    random.nextBoolean() ? 0.4 : 0.707,
                    slow ? "settling-time: 3.5 s, third-pole: 4" : "settling-time: 1 s"),
                "setpoints: {p: 0.3 pu}",
                "simulation: {" + simulation + "}")
            .inverter(
                "reference-inverter"
                    + (slow ? "-powers" : MEASUREMENTS[random.nextInt(MEASUREMENTS.length)]),
                "");
    return new DrawnStand(
        seed,
        slow,
        file,
        kind + (droops ? " with droops" : ""),
        reactance,
        outputReactance,
        dp,
        dq,
        delay);
  }

  private static String drawLoops(SplittableRandom random, String kind, double outputReactance) {
    return kind.equals("reactor")
        ? text(
            "kind: reactor, filter: {inductance: %s pu, capacitance: %s pu}",
            outputReactance, random.nextDouble(0.02, 0.06))
        : text(
            "kind: cascade, filter: {inductance: %s pu, capacitance: %s pu}, current-loop: %s Hz, voltage-loop: %s Hz, feed-forward: %s, virtual-impedance: {resistance: %s pu, reactance: %s pu}",
            random.nextDouble(0.04, 0.1),
            random.nextDouble(0.02, 0.06),
            random.nextDouble(300, 1000),
            random.nextDouble(10, 100),
            random.nextDouble(0.7, 1),
            kind.equals("virtual") ? random.nextDouble(0.1) : 0,
            outputReactance);
  }

  private static String text(String pattern, Object... values) {
    return pattern.formatted(
        Stream.of(values)
            .map(value -> value instanceof Double number ? Text.number(number, 5) : value)
            .toArray());
  }

  /**
   * Whether the converter holds still on its line with constant references and no gateway. The
   * ranges also hold firmware settings that oscillate, which no maker would ship.
   */
  boolean isStableByItself() throws Exception {
    long[] nanos = {0};
    Stand read = file.read();
    VirtualStand stand = VirtualSite.physics(read, () -> nanos[0]);
    Bases bases = read.settings().bases();
    double[] swings = new double[2];
    double last = 0;
    for (int tick = 0; tick < 600; tick++) {
      stand.apply(
          Map.of(
              Channel.ENABLE,
              1.0,
              Channel.HEARTBEAT,
              (double) tick,
              Channel.FREQUENCY_REF,
              bases.frequencyHz(),
              Channel.VOLTAGE_REF,
              1.01 * bases.voltageVolts()));
      nanos[0] += Math.round(1e9 / bases.frequencyHz());
      double peak = stand.takePeakCurrent();
      if (peak > 1 || (tick > 10 && stand.truth().voltage() > 1.2)) {
        return false;
      }
      swings[tick / 300] += Math.abs(peak - last);
      last = peak;
    }
    return swings[1] < 0.7 * swings[0];
  }
}
