package gfm.realtime.host;

import com.sun.jna.LastErrorException;
import gfm.support.CloseStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntSupplier;

/** Tunes the host for one thread, as far as the process has the rights. */
public final class RealTime implements AutoCloseable {
  /** Under the 50 of threaded interrupts, which carry the replies that the thread waits for. */
  private static final int PRIORITY = 40;

  private static final long LONGEST_SPIN_NANOS = 150_000;
  private static final Path WAKE_UP_LATENCY = Path.of("/dev/cpu_dma_latency");

  private final Optional<Libc> libc = Libc.load();
  private final List<String> missing = new CopyOnWriteArrayList<>();
  private final CloseStack held = new CloseStack();

  /** Keeps the processors out of deep sleep until it is closed. */
  public RealTime() {
    if (libc.isEmpty()) {
      missing.add(
          "real-time scheduling (it needs 64-bit Linux, and a home or temporary folder that may hold programs)");
      return;
    }
    try {
      held.add(Files.newOutputStream(WAKE_UP_LATENCY, StandardOpenOption.WRITE))
          .write(new byte[Integer.BYTES]);
    } catch (IOException e) {
      missing.add("write access to " + WAKE_UP_LATENCY + " (grant it with a udev rule)");
    }
  }

  /**
   * Tunes the calling thread, and no other.
   *
   * @return for how long before each deadline it should spin: never more than a quarter of the time
   */
  public long tuneThisThread(OptionalInt cpu, long periodNanos) {
    if (libc.isEmpty()) {
      return 0;
    }
    Libc c = libc.get();
    boolean roomToSpin = Runtime.getRuntime().availableProcessors() > 1;
    // Only pages in use, and no later mappings: past the limit, those would fail and end the JVM.
    attempt(
        "locked memory (grant it with `ulimit -l unlimited`, or LimitMEMLOCK in a systemd unit)",
        () -> c.mlockall(Libc.MCL_CURRENT | Libc.MCL_ONFAULT));
    attempt("a small timer slack", () -> c.prctl(Libc.PR_SET_TIMERSLACK, 1, 0, 0, 0));

    boolean first =
        attempt(
            "SCHED_FIFO (grant it with `ulimit -r "
                + PRIORITY
                + "`, or LimitRTPRIO in a systemd unit)",
            () ->
                c.schedSetscheduler(
                    0, Libc.SCHED_FIFO | Libc.SCHED_RESET_ON_FORK, new int[] {PRIORITY}));
    if (cpu.isPresent() || (first && roomToSpin)) {
      int number = cpu.orElseGet(c::schedGetcpu);
      attempt("CPU " + number + " to itself (check cycle.cpu)", () -> OwnProcessor.take(c, number));
    }
    return first && roomToSpin ? Math.min(LONGEST_SPIN_NANOS, periodNanos / 4) : 0;
  }

  /** What could not be had, each with its remedy. */
  public List<String> missing() {
    return List.copyOf(missing);
  }

  private boolean attempt(String what, IntSupplier call) {
    try {
      return call.getAsInt() == 0;
    } catch (LastErrorException refused) {
      missing.add(what);
      return false;
    }
  }

  @Override
  public void close() {
    held.close();
  }
}
