package gfm.benchmarks;

import gfm.support.CloseStack;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The daemon beside the other clients, in alternating rounds against one server. */
final class Latency {
  private static final String DAEMON = "gfm-gateway";
  private static final String C = "Tuned C";
  private static final String LARGE_C = "Tuned C of the daemon's size";
  private static final String LOADED = ", loaded";
  private static final long KILOHERTZ_NANOS = 1_000_000;
  private static final int ROUNDS = 5;
  private static final int ROUND_SECONDS = 8;

  /** For the compiler to finish with the code that only a live link runs. */
  private static final int SETTLE_SECONDS = 10;

  private final Server server;
  private final Map<String, Timings> results = new LinkedHashMap<>();

  Latency(Server server) {
    this.server = server;
  }

  String atOneKilohertz() throws IOException {
    List<Double> starts = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      starts.add(daemon(DAEMON, KILOHERTZ_NANOS, 16, false));
      bothSizesOfC("");

      loop(
          "Plain j2mod",
          KILOHERTZ_NANOS,
          Program.java(PlainJ2mod.class, server.port(), KILOHERTZ_NANOS, 1000 * ROUND_SECONDS));
      loop(
          "pymodbus",
          KILOHERTZ_NANOS,
          Program.of(
              "/usr/bin/python3",
              "peers/client.py",
              server.port(),
              KILOHERTZ_NANOS,
              1000 * ROUND_SECONDS));
      daemon(DAEMON + LOADED, KILOHERTZ_NANOS, 16, true);
      // The clients need a daemon to talk to. This one's own cycle is slow and untuned.
      try (CloseStack opened = new CloseStack()) {
        opened.add(
            opened
                .add(new Gateway(opened.add(Server.start()), 10 * KILOHERTZ_NANOS, 16, false))
                .clients(10, 1, 1));
        Program.sleep(SETTLE_SECONDS);
        bothSizesOfC(LOADED);
      }
    }
    Files.writeString(Path.of("target/results/latency.svg"), Tables.plot(results));
    return Tables.of(results)
        + ratios(C, "")
        + ratios(C, LOADED)
        + ratios(LARGE_C, "")
        + ratios(LARGE_C, LOADED)
        + "Seconds from start to serving: "
        + starts.stream().map(start -> Text.number(start, 3)).toList()
        + "\n";
  }

  String byFunction23() throws IOException {
    for (int kilohertz : new int[] {2, 5, 10}) {
      long period = KILOHERTZ_NANOS / kilohertz;
      daemon(DAEMON + ", " + kilohertz + " kHz", period, 23, false);
      tunedC(C + ", " + kilohertz + " kHz", period, 23, 0);
    }
    return Tables.of(results);
  }

  private double daemon(String name, long periodNanos, int function, boolean loaded)
      throws IOException {
    try (CloseStack opened = new CloseStack()) {
      Gateway gateway = opened.add(new Gateway(server, periodNanos, function, true));
      if (loaded) {
        opened.add(gateway.clients(10, 1, 1));
      }
      Program.sleep(SETTLE_SECONDS);
      gateway.measure(ROUND_SECONDS, timings(name, periodNanos));
      return gateway.startSeconds;
    }
  }

  private void bothSizesOfC(String load) throws IOException {
    tunedC(C + load, KILOHERTZ_NANOS, 16, 0);
    tunedC(
        LARGE_C + load,
        KILOHERTZ_NANOS,
        16,
        Math.round(timings(DAEMON + load, KILOHERTZ_NANOS).residentMegabytes));
  }

  private void tunedC(String name, long periodNanos, int function, long megabytes)
      throws IOException {
    long cycles = ROUND_SECONDS * 1_000_000_000L / periodNanos;
    loop(
        name,
        periodNanos,
        Program.of("target/client", server.port(), periodNanos, cycles, function, megabytes));
  }

  private void loop(String name, long periodNanos, Program client) throws IOException {
    Timings timings = timings(name, periodNanos);
    try (client) {
      // What it costs is taken from the middle of its round.
      Program.sleep(ROUND_SECONDS / 2.0);
      timings.cpuSeconds -= client.cpuSeconds();
      Program.sleep(ROUND_SECONDS / 3.0);
      timings.cpuSeconds += client.cpuSeconds();
      timings.seconds += ROUND_SECONDS / 3.0;
      timings.residentMegabytes = Math.max(timings.residentMegabytes, client.peakMegabytes());
      for (String line :
          client.result().lines().filter(each -> each.matches("\\d+ \\d+ \\d+")).toList()) {
        long[] cycle = Stream.of(line.split(" ")).mapToLong(Long::parseLong).toArray();
        timings.add(cycle[0], cycle[1], cycle[2]);
      }
    }
    timings.endRound();
  }

  private Timings timings(String name, long periodNanos) {
    return results.computeIfAbsent(name, key -> new Timings(periodNanos));
  }

  private String ratios(String rival, String load) {
    Timings ours = timings(DAEMON + load, KILOHERTZ_NANOS);
    Timings theirs = timings(rival + load, KILOHERTZ_NANOS);
    return String.format(
        Locale.ROOT,
        "Ratio to %s: p50 %.2f, p98 %.2f, p99 %.2f%n",
        rival + load,
        ours.micros(50) / theirs.micros(50),
        ours.micros(98) / theirs.micros(98),
        ours.micros(99) / theirs.micros(99));
  }
}
