package gfm.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** From a simulator's packet to the answer: the gateway beside a C echo, in turns. */
final class PacketLatency {
  private static final int TARGET_KILOHERTZ = 10;
  private static final int TURNS = Integer.getInteger("turns", 3);
  private static final int ROUND_SECONDS = 2;
  private static final int ROUNDS_IN_A_TURN = 3;
  private static final int SETTLE_SECONDS = 2;
  private static final double MOST_MISSED_PERCENT = 0.1;

  /** From the shortest period that a stand file allows. */
  private static final List<Integer> KILOHERTZ = List.of(20, TARGET_KILOHERTZ, 5, 2, 1);

  private final StringBuilder table =
      new StringBuilder(
          "| Contender | Packets a second | In to out, µs: p50, p99, p99.9 | Missed | CPU |\n|---|---|---|---|---|\n");

  /** Goes down the rates to the target's, and on until one holds. */
  String measure() throws IOException {
    String ratios = "";
    int highest = 0;
    for (int kilohertz : KILOHERTZ) {
      if (highest > 0 && kilohertz < TARGET_KILOHERTZ) {
        break;
      }
      long periodNanos = 1_000_000 / kilohertz;
      Timings ours = new Timings(periodNanos);
      Timings echo = new Timings(periodNanos);
      for (int turn = 0; turn < (kilohertz == TARGET_KILOHERTZ ? TURNS : 1); turn++) {
        runGateway(periodNanos, ours);
        runEcho(periodNanos, echo);
      }
      addRow("gfm-gateway, " + kilohertz + " kHz", ours);
      addRow("Tuned C, " + kilohertz + " kHz", echo);
      if (highest == 0 && ours.remark.isEmpty() && ours.unansweredPercent() < MOST_MISSED_PERCENT) {
        highest = kilohertz;
      }
      if (kilohertz == TARGET_KILOHERTZ) {
        ratios =
            String.format(
                Locale.ROOT,
                "Ratios at %d kHz: p50 %.2f, p99 %.2f%n",
                kilohertz,
                micros(ours, 50) / micros(echo, 50),
                micros(ours, 99) / micros(echo, 99));
      }
    }
    return table
        + "\n"
        + ratios
        + "Highest rate with under "
        + MOST_MISSED_PERCENT
        + " % missed: "
        + (highest == 0 ? "none" : highest + " kHz")
        + "\n";
  }

  private static void runGateway(long periodNanos, Timings timings) throws IOException {
    int port = Server.freePort();
    String profile = Files.readString(Path.of("../../config/profiles/speedgoat.yaml"));
    try (Server plant = Server.sendingPackets(port, periodNanos);
        Gateway gateway =
            new Gateway(
                "udp://127.0.0.1:" + plant.port() + "?listen=" + port,
                profile,
                periodNanos,
                true)) {
      Program.sleep(SETTLE_SECONDS);
      watch(plant, gateway.program, timings);
      String state = gateway.describeState();
      timings.remark = state.equals("Running") ? timings.remark : " (" + state + ")";
    } catch (Gateway.NotStarted e) {
      System.err.println(e.getMessage());
      timings.remark = " (did not start)";
    }
  }

  private static void runEcho(long periodNanos, Timings timings) throws IOException {
    int port = Server.freePort();
    try (Server plant = Server.sendingPackets(port, periodNanos);
        Program echo = Program.of("target/packet_echo", port, plant.port()).await("ready")) {
      Program.sleep(0.5);
      watch(plant, echo, timings);
    }
  }

  private static void watch(Server plant, Program contender, Timings timings) throws IOException {
    timings.cpuSeconds -= contender.cpuSeconds();
    IntStream.range(0, ROUNDS_IN_A_TURN).forEach(round -> plant.watch(ROUND_SECONDS, timings));
    timings.cpuSeconds += contender.cpuSeconds();
    timings.seconds += (double) ROUNDS_IN_A_TURN * ROUND_SECONDS;
  }

  private static double micros(Timings timings, double percentile) {
    return timings.reactionNanos.isEmpty()
        ? Double.NaN
        : Timings.medianMicros(timings.reactionNanos, percentile);
  }

  private void addRow(String name, Timings timings) {
    table.append(
        String.format(
            Locale.ROOT,
            "| %s | %.0f | %.1f, %.1f, %.1f | %.3f %% | %.0f %% |%n",
            name + timings.remark,
            timings.hertzAtDevice(),
            micros(timings, 50),
            micros(timings, 99),
            micros(timings, 99.9),
            timings.unansweredPercent(),
            100 * timings.cpuSeconds / timings.seconds));
  }
}
