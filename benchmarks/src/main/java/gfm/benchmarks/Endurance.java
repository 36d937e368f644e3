package gfm.benchmarks;

import gfm.core.Parts;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the daemon holds on to under many clients, and over a long run. */
final class Endurance {
  private static final Pattern PAUSE = Pattern.compile("Safepoint \"(\\w+)\".*Total: (\\d+) ns");
  private static final String HEADING =
      "| Minute | Heap in use | Threads | Descriptors | Sessions | Peak resident | State |\n|---|---|---|---|---|---|---|\n";
  private static final long PERIOD_NANOS = 1_000_000;
  private static final int SOAK_MINUTES = 30;
  private static final int PAUSE_MINUTES = 10;

  private final Server server;
  private final StringBuilder report = new StringBuilder(HEADING);
  private final long sinceNanos = System.nanoTime();

  Endurance(Server server) {
    this.server = server;
  }

  /** Fifty subscribers, and one more with deep queues and a console that are then frozen. */
  String manyClients() throws IOException {
    try (Gateway gateway = new Gateway(server, PERIOD_NANOS, 16, true);
        Program many = gateway.clients(50, 1, 0);
        Program frozen = gateway.clients(1, 2000, 1)) {
      frozen.signal("STOP");
      for (int i = 0; i < 4; i++) {
        Program.sleep(10);
        sample(gateway);
      }
      return report
          + "\nReceived in the last second: "
          + many.output().lines().reduce("", (older, newer) -> newer)
          + "\n"
          + counts(gateway);
    }
  }

  /**
   * Ten subscribers and a console stay, three more come and are killed, and the link is dropped.
   */
  String soak() throws IOException {
    try (Parts parts = new Parts()) {
      Gateway gateway = parts.add(new Gateway(server, PERIOD_NANOS, 16, true));
      parts.add(gateway.clients(10, 1, 1));
      int earlier = Files.readAllLines(gateway.safepointLog).size();
      double untilMinute = minutes() + PAUSE_MINUTES;
      while (minutes() < untilMinute) {
        churn(gateway);
      }
      String pauses = pauses(Files.readAllLines(gateway.safepointLog).stream().skip(earlier));
      System.err.print(pauses);
      for (int minute = PAUSE_MINUTES; minute <= SOAK_MINUTES; minute += 5) {
        while (minutes() < minute) {
          churn(gateway);
        }
        sample(gateway);
      }
      return report + "\n" + pauses + counts(gateway);
    }
  }

  private void churn(Gateway gateway) throws IOException {
    try (Parts parts = new Parts()) {
      parts.add(gateway.clients(3, 1, 1));
      Program.sleep(15);
    }
    server.program().signal("USR1");
    Program.sleep(15);
  }

  /** No collection is forced, since a full one may outlast the allowed age of a sample. */
  private void sample(Gateway gateway) throws IOException {
    report.append(
        String.format(
            Locale.ROOT,
            "| %.1f | %.0f MB | %d | %d | %.0f | %.0f MB | %s |%n",
            minutes(),
            gateway.metric("jvm_memory_used_bytes{area=\"heap\"") / 1e6,
            gateway.program.count("task"),
            gateway.program.count("fd"),
            gateway.metric("gfm_opcua_sessions"),
            gateway.program.peakMegabytes(),
            gateway.status().path("state").asText()));
  }

  private static String pauses(Stream<String> log) {
    Map<String, List<Long>> nanos =
        log.map(PAUSE::matcher)
            .filter(Matcher::find)
            .collect(
                Collectors.groupingBy(
                    line -> line.group(1),
                    TreeMap::new,
                    Collectors.mapping(
                        line -> Long.parseLong(line.group(2)), Collectors.toList())));
    StringBuilder text =
        new StringBuilder(
            "Pauses in " + PAUSE_MINUTES + " minutes, with the time to reach them:\n");
    nanos.forEach(
        (kind, all) ->
            text.append(
                String.format(
                    Locale.ROOT,
                    "- %s: %d, median %.2f ms, longest %.2f ms, %d over 1 ms%n",
                    kind,
                    all.size(),
                    (double) all.stream().sorted().toList().get(all.size() / 2) / 1e6,
                    (double) Collections.max(all) / 1e6,
                    all.stream().filter(each -> each > 1e6).count())));
    return text.toString();
  }

  private static String counts(Gateway gateway) throws IOException {
    return String.format(
        Locale.ROOT,
        "Cycles %.0f, missed %.0f, not recorded %.0f; connections to the inverter %.0f; trips %.0f%n",
        gateway.metric("gfm_cycles_total"),
        gateway.metric("gfm_cycle_overruns_total"),
        gateway.metric("gfm_recorder_dropped_cycles_total"),
        gateway.metric("gfm_device_connections_total"),
        gateway.metric("gfm_trips_total"));
  }

  private double minutes() {
    return (double) (System.nanoTime() - sinceNanos) / 60e9;
  }
}
