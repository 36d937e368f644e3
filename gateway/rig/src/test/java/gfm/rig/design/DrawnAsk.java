package gfm.rig.design;

import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Refusal;
import gfm.station.design.OperatingConditions;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A stand and a design section, drawn from a seed. */
final class DrawnAsk {
  private static final Pattern NEAREST = Pattern.compile("The nearest ask that works is (.*)\\.$");

  final boolean usualPairing;
  final double p;
  private final SplittableRandom random;
  private final StandFiles file = new StandFiles();
  private String keys = "";

  /** Draws the pairing, the line, the droops, p and the link. */
  DrawnAsk(long seed) {
    random = new SplittableRandom(seed);
    usualPairing = random.nextInt(4) > 0;
    p = random.nextDouble(-1, 1);
    double along = between(0.08, 0.49);
    double across = along * (random.nextInt(4) == 0 ? 0 : random.nextDouble());
    double periodMillis = between(1, 50);
    double delayMillis = random.nextInt(3) == 0 ? 0 : random.nextDouble(2 * periodMillis);
    // Each pairing gets the lines that it is meant for. Every real line has some inductance.
    file.with(
            "line: {resistance: %s pu, reactance: %s pu}"
                .formatted(usualPairing ? across : along, usualPairing ? along : 0.01 + across),
            usualPairing
                ? "droop: {dp: %s, dq: %s}".formatted(between(0.005, 0.05), between(0.02, 0.1))
                : "droop: {pairing: p-V/q-f, dp: %s, dq: %s}"
                    .formatted(
                        between(0.02, 0.1), between(0.005, 0.05) * (random.nextBoolean() ? 1 : -1)),
            "setpoints: {p: %s pu}".formatted(p),
            "cycle: {period: %s ms}".formatted(periodMillis))
        .inverter("reference-inverter", "delay: %s ms".formatted(delayMillis));
  }

  /** An ask of the default method, from the range that engineers use. */
  DrawnAsk ordinary() {
    keys =
        "damping: %s, settling-time: %s s".formatted(random.nextDouble(0.2, 1), between(0.7, 12));
    return this;
  }

  /** Any method, with each key from the whole of its documented range. */
  DrawnAsk any() {
    String damping =
        random.nextBoolean()
            ? "damping: " + (random.nextInt(8) == 0 ? 1 : random.nextDouble(0.01, 1))
            : "overshoot: %s %%".formatted(random.nextDouble(95));
    String inertia = "inertia: %s s".formatted(wide(1e-3, 1, 50, 1000));
    String pace = "settling-time: %s s".formatted(wide(0.001, 0.3, 20, 3600));
    String voltage =
        random.nextBoolean()
            ? "third-pole: " + wide(1e-3, 1, 50, 1e5)
            : "voltage-settling-time: %s s".formatted(wide(1e-4, 0.1, 5, 3600));
    keys =
        switch (random.nextInt(12)) {
          case 0, 1, 2, 3 -> String.join(", ", damping, pace, voltage);
          case 4, 5 -> String.join(", ", damping, inertia, voltage);
          case 6, 7 -> String.join(", ", "method: paper", damping, pace, voltage);
          case 8 -> String.join(", ", "method: vsg", damping, voltage);
          case 9 ->
              String.join(
                  ", ",
                  "method: vsg",
                  inertia,
                  "damping-factor: " + wide(1e-3, 1, 300, 1e6),
                  voltage);
          case 10 -> "method: droop, power-filter: %s s".formatted(between(1e-4, 10));
          default ->
              "method: lqr, state-weights: [%s, %s, %s], input-weights: [%s, %s]"
                  .formatted(weight(1e4), weight(1e4), weight(1), weight(1e4), weight(25));
        };
    return this;
  }

  StandFiles file() {
    return file.with("design: {" + keys + "}");
  }

  /** The reason, if the design or the gate refuses the ask. */
  Optional<String> refusal() throws Exception {
    Stand stand = file().read();
    try {
      stand.designer().check(stand.parameters(), OperatingConditions.AT_REST);
      return Optional.empty();
    } catch (ConfigException | Refusal refusal) {
      return Optional.of(refusal.getMessage());
    }
  }

  /** Writes the ask that a refusal names into the design section, as a user would. */
  boolean follow(String refusal) {
    Matcher nearest = NEAREST.matcher(refusal);
    if (!nearest.find()) {
      return false;
    }
    Matcher method = Pattern.compile("method: \\w+, ").matcher(keys);
    boolean keepsMethod = !nearest.group(1).contains("method:") && method.find();
    keys = (keepsMethod ? method.group() : "") + nearest.group(1).replace(" with ", ", ");
    return true;
  }

  /** Half of the values are from the usual part of the range. */
  private double wide(double least, double usualLeast, double usualMost, double most) {
    return random.nextBoolean() ? between(usualLeast, usualMost) : between(least, most);
  }

  private double weight(double usual) {
    return usual * wide(1e-6, 0.1, 10, 1e6);
  }

  private double between(double least, double most) {
    return Math.exp(random.nextDouble(Math.log(least), Math.log(most)));
  }

  @Override
  public String toString() {
    return file()
        .text()
        .replaceAll("(?m)^(version|ratings).*\n|profile: .*5020', ", "")
        .replace('\n', ' ');
  }
}
