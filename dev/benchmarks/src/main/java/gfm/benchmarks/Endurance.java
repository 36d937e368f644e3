package gfm.benchmarks;

import gfm.support.CloseStack;
import java.io.IOException;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** What the daemon holds on to under many clients, and over a long run. */
final class Endurance {
  private static final String HEADING =
      "| Minute | The daemon's heap after a collection | Threads | Descriptors | Sessions | Peak resident: the cycle's process | Both | State |\n|---|---|---|---|---|---|---|---|\n";
  private static final long PERIOD_NANOS = 1_000_000;
  private static final int SOAK_MINUTES = 30;

  private static final int SAMPLE_MINUTES = 5;

  private final Server server;
  private final StringBuilder report = new StringBuilder(HEADING);
  private final long sinceNanos = System.nanoTime();
  private long sampledMillis;

  Endurance(Server server) {
    this.server = server;
  }

  /**
   * Fifty subscribers, one more with deep queues and a console that are then frozen, and an
   * engineer who asks for the most costly things there are, without a break.
   */
  String manyClients() throws IOException {
    try (Gateway gateway = new Gateway(server, PERIOD_NANOS, 16, true)) {
      long readyMillis = System.currentTimeMillis();
      sampledMillis = readyMillis;
      try (Program frozen = gateway.clients(1, 2000, 1);
          Program many = gateway.clients(50, 1, 0)) {
        frozen.signal("STOP");
        gateway.ask("/api/v1/capture", "{}");
        Program.sleep(Gateway.CAPTURE_SECONDS);
        int rounds = 0;
        for (int i = 0; i < 6; i++) {
          for (double until = minutes() + 0.25; minutes() < until; rounds++) {
            askTheMost(gateway);
          }
          sample(gateway);
        }

        return report
            + "\nReceived in the last second: "
            + many.output().lines().reduce("", (older, newer) -> newer)
            + "\nRounds of costly requests: "
            + rounds
            + pauses(gateway, readyMillis)
            + counts(gateway);
      }
    }
  }

  /**
   * Fifty subscribers, a console and exports go on. Three more come and are killed, and the link is
   * dropped.
   */
  String soak() throws IOException {
    try (CloseStack opened = new CloseStack()) {
      Gateway gateway = opened.add(new Gateway(server, PERIOD_NANOS, 16, true));
      long readyMillis = System.currentTimeMillis();
      sampledMillis = readyMillis;
      Program load = opened.add(gateway.load(50));
      for (int minute = SAMPLE_MINUTES; minute <= SOAK_MINUTES; minute += SAMPLE_MINUTES) {
        while (minutes() < minute) {
          churn(gateway);
        }
        sample(gateway);
      }
      return report
          + "\nReceived in the last second: "
          + load.output().lines().reduce("", (older, newer) -> newer)
          + pauses(gateway, readyMillis)
          + counts(gateway);
    }
  }

  private static String pauses(Gateway gateway, long fromEpochMillis) throws IOException {
    long nowMillis = System.currentTimeMillis();
    return "\nThe cycle's process:\n"
        + new JvmLog(gateway.cycleLog, fromEpochMillis, nowMillis).pauses()
        + "The daemon:\n"
        + new JvmLog(gateway.daemonLog, fromEpochMillis, nowMillis).pauses();
  }

  private static void askTheMost(Gateway gateway) throws IOException {
    gateway.ask("/api/v1/preview?redesign=true", "{\"damping\": 0.5}");
    gateway.ask("/api/v1/journal?limit=1000", "");
    gateway.ask("/api/v1/captures/rows?name=last", "");
    gateway.ask("/api/v1/captures/file?name=last&format=csv", "");
  }

  private void churn(Gateway gateway) throws IOException {
    try (CloseStack opened = new CloseStack()) {
      opened.add(gateway.clients(3, 1, 1));
      Program.sleep(15);
    }
    server.program().signal("USR1");
    Program.sleep(15);
  }

  private void sample(Gateway gateway) throws IOException {
    long beforeMillis = sampledMillis;
    sampledMillis = System.currentTimeMillis();
    String row =
        String.format(
            Locale.ROOT,
            "| %.1f | %.0f MB | %d | %d | %.0f | %.0f MB | %.0f MB | %s |%n",
            minutes(),
            new JvmLog(gateway.daemonLog, beforeMillis, sampledMillis).leastHeapMegabytes(),
            gateway.program.count("task"),
            gateway.program.count("fd"),
            gateway.scrape().applyAsDouble("gfm_opcua_sessions"),
            gateway.program.childrensPeakMegabytes(),
            gateway.program.peakMegabytes(),
            gateway.describeState());
    System.err.print(row);
    report.append(row);
  }

  private static String counts(Gateway gateway) throws IOException {
    ToDoubleFunction<String> metric = gateway.scrape();
    return String.format(
        Locale.ROOT,
        "%nCycles %.0f, missed %.0f, over 20 ms late %.0f, not recorded %.0f; connections to the inverter %.0f; trips %.0f%n",
        metric.applyAsDouble("gfm_cycles_total"),
        metric.applyAsDouble("gfm_cycle_overruns_total"),
        metric.applyAsDouble("gfm_cycle_latency_seconds_bucket{le=\"+Inf\"")
            - metric.applyAsDouble("gfm_cycle_latency_seconds_bucket{le=\"0.02\""),
        metric.applyAsDouble("gfm_recorder_cycles_dropped_total"),
        metric.applyAsDouble("gfm_device_connections_total"),
        metric.applyAsDouble("gfm_trips_total"));
  }

  private double minutes() {
    return (double) (System.nanoTime() - sinceNanos) / 60e9;
  }
}
