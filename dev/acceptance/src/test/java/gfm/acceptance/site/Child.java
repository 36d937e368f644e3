package gfm.acceptance.site;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.support.Threads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A process that a test started, with all that it has printed. */
public final class Child implements AutoCloseable {
  private final Process process;
  private final StringBuffer out = new StringBuffer();
  private final StringBuffer err = new StringBuffer();
  private final List<Thread> readers;

  public Child(String... command) throws IOException {
    this(new ProcessBuilder(command));
  }

  public Child(ProcessBuilder builder) throws IOException {
    process = builder.start();
    readers =
        List.of(
            copy(process.inputReader(StandardCharsets.UTF_8), out),
            copy(process.errorReader(StandardCharsets.UTF_8), err));
  }

  /**
   * For work that would take the processors from another test's control loop. It also restores
   * SIGINT, which a shell ignores in all that it starts in the background.
   */
  public static ProcessBuilder yielding(ProcessBuilder builder) {
    return builder.command(
        Stream.concat(
                Stream.of("env", "--default-signal=INT", "nice", "-n", "10"),
                builder.command().stream())
            .toList());
  }

  private static Thread copy(BufferedReader reader, StringBuffer text) {
    Thread thread =
        Threads.daemon(
            "child-output",
            () -> {
              try {
                reader.lines().forEach(line -> text.append(line + "\n"));
              } catch (UncheckedIOException closed) {
                text.append("\n");
              }
            });
    thread.start();
    return thread;
  }

  public String out() {
    return out.toString();
  }

  public String output() {
    return out + err.toString();
  }

  public long pid() {
    return process.pid();
  }

  /** Waits for the pattern in either stream, and returns the match. */
  public MatchResult await(String regex) {
    Pattern pattern = Pattern.compile(regex);
    Await.until(
        () -> regex + " in:\n" + output(),
        () -> pattern.matcher(output()).find() || readers.stream().noneMatch(Thread::isAlive));
    return pattern
        .matcher(output())
        .results()
        .findFirst()
        .orElseThrow(() -> new AssertionError("it ended without " + regex + ":\n" + output()));
  }

  /** Waits for a line of standard output that starts so, removes it, and returns the rest of it. */
  public String take(String prefix) {
    return take(prefix, Await.PATIENCE);
  }

  public String take(String prefix, Duration patience) {
    Await.until(patience, () -> prefix + " in:\n" + output(), () -> out.indexOf(prefix) >= 0);
    synchronized (out) {
      int start = out.indexOf(prefix);
      int end = out.indexOf("\n", start);
      String rest = out.substring(start + prefix.length(), end);
      out.delete(start, end + 1);
      return rest;
    }
  }

  public synchronized Child send(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
    return this;
  }

  public int exitStatus() {
    Await.until(
        () -> "the end of:\n" + output(),
        () -> !process.isAlive() && readers.stream().noneMatch(Thread::isAlive));
    return process.exitValue();
  }

  /** Its standard output, once it has ended well. */
  public String succeeds() {
    assertThat(exitStatus()).as(output()).isZero();
    return out();
  }

  /** Puts a running control loop ahead of all the JVMs that start beside it, if the user may. */
  public void favour() throws IOException {
    new Child("sh", "-c", "for p in $0; do renice -15 -p $(ls /proc/$p/task); done", family())
        .exitStatus();
  }

  public void signal(String name) throws IOException {
    signal(name, String.valueOf(process.pid()));
  }

  public static void signal(String name, String pids) throws IOException {
    new Child("sh", "-c", "kill -" + name + " " + pids).succeeds();
  }

  /** Signals all that it has started too, as a terminal does, and those first. */
  public void signalAll(String name) throws IOException {
    signal(name, family());
  }

  private String family() {
    return Stream.concat(process.descendants(), Stream.of(process.toHandle()))
        .map(each -> String.valueOf(each.pid()))
        .collect(Collectors.joining(" "));
  }

  /** The one process that it has started. */
  public ProcessHandle onlyChild() {
    List<ProcessHandle> children = process.children().toList();
    assertThat(children).hasSize(1);
    return children.get(0);
  }

  /** Stops the process and all that it has started for this long, as a busy computer would. */
  public void freeze(Duration duration) throws IOException {
    signalAll("STOP");
    Threads.sleepUntil(System.nanoTime() + duration.toNanos());
    signalAll("CONT");
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
