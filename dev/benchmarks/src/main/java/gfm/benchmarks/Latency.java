package gfm.benchmarks;

import gfm.support.CloseStack;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The gateway beside the other clients, in turns against one server. */
final class Latency {
  private static final String GATEWAY = "gfm-gateway";
  private static final String C = "Tuned C";
  private static final long KILOHERTZ_NANOS = 1_000_000;
  private static final int ROUND_SECONDS = 2;
  private static final int ROUNDS_IN_A_TURN = 4;
  private static final int TURNS = Integer.getInteger("turns", 7);
  private static final int LOADED_TURNS = 2;
  private static final int LOADED_ROUNDS_IN_A_TURN = 12;
  private static final int SUBSCRIBERS = 50;

  /** For the compiler to finish with the code that only a live link runs. */
  private static final int SETTLE_SECONDS = 3;

  private final Server server;
  private final Map<String, Timings> results = new LinkedHashMap<>();
  private final List<String> starts = new ArrayList<>();
  private double cycleMegabytes;

  Latency(Server server) {
    this.server = server;
  }

  String atOneKilohertz() throws IOException {
    for (int turn = 0; turn < TURNS; turn++) {
      try (Gateway gateway = new Gateway(server, KILOHERTZ_NANOS, 16, true)) {
        measure(gateway, timings(GATEWAY, KILOHERTZ_NANOS), ROUNDS_IN_A_TURN);
      }
      tunedC(C, KILOHERTZ_NANOS, 16, ROUNDS_IN_A_TURN);
    }
    long cycles = cycles(KILOHERTZ_NANOS, ROUNDS_IN_A_TURN);
    measure(
        Program.java(PlainJ2mod.class, server.port(), KILOHERTZ_NANOS, cycles),
        timings("Plain j2mod", KILOHERTZ_NANOS),
        ROUNDS_IN_A_TURN);
    measure(
        Program.of("/usr/bin/python3", "peers/client.py", server.port(), KILOHERTZ_NANOS, cycles),
        timings("pymodbus", KILOHERTZ_NANOS),
        ROUNDS_IN_A_TURN);
    Files.writeString(Path.of("target/results/latency.svg"), Tables.plot(results));
    return summary() + "Seconds from start to serving: " + starts + "\n";
  }

  String underLoad() throws IOException {
    for (int turn = 0; turn < LOADED_TURNS; turn++) {
      try (CloseStack opened = new CloseStack()) {
        Gateway gateway = opened.add(new Gateway(server, KILOHERTZ_NANOS, 16, true));
        opened.add(gateway.load(SUBSCRIBERS));
        measure(gateway, timings(GATEWAY, KILOHERTZ_NANOS), LOADED_ROUNDS_IN_A_TURN);
      }
      // The load needs a daemon to talk to. This one's own cycle is slow and untuned.
      try (CloseStack opened = new CloseStack()) {
        Gateway other =
            opened.add(new Gateway(opened.add(Server.start()), 18 * KILOHERTZ_NANOS, 16, false));
        opened.add(other.load(SUBSCRIBERS));
        tunedC(C, KILOHERTZ_NANOS, 16, LOADED_ROUNDS_IN_A_TURN);
      }
    }
    return summary();
  }

  String byFunction23() throws IOException {
    for (int kilohertz : new int[] {2, 5, 10}) {
      long period = KILOHERTZ_NANOS / kilohertz;
      try (Gateway gateway = new Gateway(server, period, 23, true)) {
        measure(gateway, timings(GATEWAY + ", " + kilohertz + " kHz", period), ROUNDS_IN_A_TURN);
      }
      tunedC(C + ", " + kilohertz + " kHz", period, 23, ROUNDS_IN_A_TURN);
    }
    return Tables.of(results);
  }

  private String summary() {
    return Tables.of(results)
        + Tables.ratios(timings(GATEWAY, KILOHERTZ_NANOS), timings(C, KILOHERTZ_NANOS))
        + String.format(
            Locale.ROOT, "Resident, the cycle's process alone: %.0f MB%n", cycleMegabytes);
  }

  private void measure(Gateway gateway, Timings timings, int rounds) throws IOException {
    starts.add(Text.number(gateway.startSeconds, 3));
    Program.sleep(SETTLE_SECONDS);
    Instant from = Instant.now();
    watch(gateway.program, timings, rounds);
    cycleMegabytes = Math.max(cycleMegabytes, gateway.program.childrensPeakMegabytes());
    gateway.endAndReadCycles(from, timings);
  }

  private void tunedC(String name, long periodNanos, int function, int rounds) throws IOException {
    measure(
        Program.of(
            "target/client", server.port(), periodNanos, cycles(periodNanos, rounds), function),
        timings(name, periodNanos),
        rounds);
  }

  /** Enough for a client to outlast its rounds. */
  private static long cycles(long periodNanos, int rounds) {
    return ((long) rounds * ROUND_SECONDS + 2) * 1_000_000_000 / periodNanos;
  }

  private void measure(Program client, Timings timings, int rounds) throws IOException {
    try (client) {
      Program.sleep(1.5);
      watch(client, timings, rounds);
      for (String line :
          client.result().lines().filter(each -> each.matches("\\d+ \\d+ \\d+")).toList()) {
        long[] cycle = Stream.of(line.split(" ")).mapToLong(Long::parseLong).toArray();
        timings.add(cycle[1], cycle[2]);
      }
    }
  }

  private void watch(Program client, Timings timings, int rounds) throws IOException {
    timings.cpuSeconds -= client.cpuSeconds();
    for (int round = 0; round < rounds; round++) {
      server.watch(ROUND_SECONDS, timings);
    }
    timings.cpuSeconds += client.cpuSeconds();
    timings.seconds += (double) rounds * ROUND_SECONDS;
    timings.residentMegabytes = Math.max(timings.residentMegabytes, client.peakMegabytes());
  }

  private Timings timings(String name, long periodNanos) {
    return results.computeIfAbsent(name, key -> new Timings(periodNanos));
  }
}
