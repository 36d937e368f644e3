package gfm.rig.fault;

import gfm.rig.OrdinaryGrids;
import gfm.standfile.StandFiles;
import java.util.List;
import java.util.SplittableRandom;

/** A stand drawn at random: its case, link, measurement set, converter, grid and breaker. */
record FaultStand(StandFiles file, double periodSeconds, double delaySeconds) {
  static final double WATCHDOG_SECONDS = 0.5;

  private static final List<String> PROFILES =
      List.of("", "", "-breaker", "-dq", "-phasors", "-powers");

  /** The sabotage is a section and a key in it, such as {@code limits: current: 100 pu}. */
  static FaultStand draw(SplittableRandom random, boolean limited, String sabotage) {
    int period = new int[] {2, 4, 4, 8, 10}[random.nextInt(5)];
    int delay = random.nextInt(6);
    boolean filtered = random.nextInt(4) > 0;
    String converter = OrdinaryGrids.KINDS[filtered ? random.nextInt(1, 4) : 0];
    int paperCase = random.nextInt(1, 8);
    String grid =
        random.nextInt(3) == 0
            ? ""
            : ", unbalance: %d.0e-3 pu, harmonics: {5: %d.0e-3 pu, 7: %d.0e-3 pu}, sensors: {offset: %d.0e-3 pu, gain-error: %d.0e-3 pu}"
                .formatted(
                    random.nextInt(21),
                    random.nextInt(41),
                    random.nextInt(21),
                    random.nextInt(4),
                    random.nextInt(4));
    String breaker =
        random.nextInt(4) == 0 ? ", breaker: {closing-time: " + random.nextInt(2500) + " ms}" : "";
    StandFiles file =
        StandFiles.paper(paperCase, "sampled")
            .inverter(
                "reference-inverter" + PROFILES.get(random.nextInt(6)), "delay: " + delay + " ms")
            .with(
                "cycle: {period: " + period + " ms" + keyOf("cycle", sabotage, ", ") + "}",
                "limits: {" + keyOf("limits", sabotage, "") + "}",
                "stop: {" + keyOf("stop", sabotage, "") + "}",
                sabotage.startsWith("grid-probe") ? sabotage : "grid-probe: on-suspicion",
                "simulation: {watchdog: 500 ms, noise: %de-3 pu, seed: %d, converter: {%s}%s%s}"
                    .formatted(
                        random.nextInt(1, 4), random.nextInt(1000), converter, grid, breaker));
    return new FaultStand(
        limited ? file.with("limiter: {current: 1.1 pu}") : file, period * 1e-3, delay * 1e-3);
  }

  private static String keyOf(String section, String sabotage, String separator) {
    return sabotage.startsWith(section + ": ")
        ? separator + sabotage.substring(section.length() + 2)
        : "";
  }
}
