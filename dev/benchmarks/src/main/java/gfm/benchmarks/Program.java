package gfm.benchmarks;

import gfm.support.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A child process, with its output in a file. Linux's /proc says what it costs. */
final class Program implements AutoCloseable {
  private static final double TICKS_PER_SECOND = 100;

  private final Path output = Files.createTempFile(Path.of("target"), "output", ".txt");
  private final Process process;

  Program(Map<String, String> environment, Object... command) throws IOException {
    var builder =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().putAll(environment);
    process = builder.start();
  }

  static Program of(Object... command) throws IOException {
    return new Program(Map.of(), command);
  }

  /** One of the benchmark's own classes, in a JVM of its own. */
  static Program java(Class<?> main, Object... arguments) throws IOException {
    return of(
        Stream.concat(
                Stream.of(
                    "java",
                    "-XX:+UseSerialGC",
                    "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                    "-cp",
                    System.getProperty("java.class.path"),
                    main.getName()),
                Stream.of(arguments))
            .toArray());
  }

  static void sleep(double seconds) {
    Threads.sleepUntil(System.nanoTime() + Math.round(seconds * 1e9));
  }

  Program await(String text) throws IOException {
    for (int i = 0; !output().contains(text); i++) {
      if (i > 12_000 || !process.isAlive()) {
        throw new IOException("There was no '" + text + "' in:\n" + output());
      }
      sleep(0.01);
    }
    return this;
  }

  String output() throws IOException {
    return Files.readString(output);
  }

  /** Its output, once it has ended well. */
  String result() throws IOException {
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(output());
    }
    return output();
  }

  void signal(String name) throws IOException {
    try (Program kill = of("sh", "-c", "kill -" + name + " " + process.pid())) {
      kill.result();
    }
  }

  /** With its children's. */
  double cpuSeconds() throws IOException {
    double ticks = 0;
    for (ProcessHandle each : family()) {
      String[] fields =
          Files.readString(proc(each, "stat")).replaceFirst(".*\\) ", "").split(" ", -1);
      ticks += Double.parseDouble(fields[11]) + Double.parseDouble(fields[12]);
    }
    return ticks / TICKS_PER_SECOND;
  }

  /** The most that it and each of its children have had resident. Shared pages count twice. */
  double peakMegabytes() throws IOException {
    return peakMegabytes(family());
  }

  double childrensPeakMegabytes() throws IOException {
    return peakMegabytes(process.descendants().toList());
  }

  private static double peakMegabytes(List<ProcessHandle> processes) throws IOException {
    double kibibytes = 0;
    for (ProcessHandle each : processes) {
      kibibytes +=
          Double.parseDouble(
              Files.readString(proc(each, "status"))
                  .replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1"));
    }
    return kibibytes * 1024 / 1e6;
  }

  /** How many threads ({@code task}) or descriptors ({@code fd}) it and its children have. */
  long count(String what) throws IOException {
    long count = 0;
    for (ProcessHandle each : family()) {
      try (Stream<Path> entries = Files.list(proc(each, what))) {
        count += entries.count();
      }
    }
    return count;
  }

  private List<ProcessHandle> family() {
    return Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
  }

  private static Path proc(ProcessHandle process, String name) {
    return Path.of("/proc", String.valueOf(process.pid()), name);
  }

  @Override
  public void close() throws IOException {
    family().forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
    Files.deleteIfExists(output);
  }
}
