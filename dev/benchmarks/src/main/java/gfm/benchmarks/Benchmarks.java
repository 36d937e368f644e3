package gfm.benchmarks;

import gfm.realtime.CycleJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Runs the parts that are named, and keeps what each prints in {@code target/results}. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) throws IOException {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () ->
                    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    for (String part :
        arguments.length == 0
            ? List.of("latency", "loaded", "rate", "packets", "step", "clients", "tools")
            : List.of(arguments)) {
      try (Server server = Server.start()) {
        String result =
            switch (part) {
              case "latency" -> new Latency(server).atOneKilohertz();
              case "loaded" -> new Latency(server).underLoad();
              case "rate" -> new Latency(server).byFunction23();
              case "packets" -> new PacketLatency().measure();
              case "step" -> step();
              case "clients" -> new Endurance(server).manyClients();
              case "tools" -> Tools.measure();
              case "history" -> DayOfHistory.measure(server);
              case "soak" -> new Endurance(server).soak();
              default ->
                  throw new IOException(
                      "The parts are latency, loaded, rate, packets, step, clients, tools, history and soak.");
            };
        Files.writeString(Path.of("target/results", part + ".md"), result);
        System.out.println("## " + part + "\n\n" + result);
      }
    }
  }

  /** JMH, with the options of the cycle's process. */
  private static String step() throws IOException {
    try (Program jmh =
        Program.java(
            org.openjdk.jmh.Main.class,
            "ComputeStep",
            "-jvmArgs",
            String.join(" ", CycleJvm.OPTIONS),
            "-bm",
            "avgt",
            "-tu",
            "ns",
            "-f",
            3,
            "-wi",
            3,
            "-w",
            "1s",
            "-i",
            5,
            "-r",
            "1s",
            "-prof",
            "gc",
            "-foe",
            true)) {
      return jmh.result()
          .lines()
          .filter(line -> line.startsWith("ComputeStep."))
          .collect(Collectors.joining("\n", "", "\n"));
    }
  }
}
