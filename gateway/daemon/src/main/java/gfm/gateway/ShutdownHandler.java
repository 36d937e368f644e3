package gfm.gateway;

import gfm.support.CloseStack;
import gfm.support.ShutdownBarrier;
import gfm.support.Threads;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** How the process ends while a daemon runs: by a signal or by a failure, the output goes off. */
public final class ShutdownHandler {
  private static final int RESERVE_BYTES = 1 << 20;

  /** The exit status, unless the output cannot be turned off. After a signal it stays zero. */
  private static volatile int status;

  private final CloseStack opened;
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private final List<Daemon> daemons = new CopyOnWriteArrayList<>();

  /** Given up when memory has run out, so that the disable can still be sent. */
  private final AtomicReference<byte @Nullable []> reserve =
      new AtomicReference<>(new byte[RESERVE_BYTES]);

  /** From now on, the end of the process closes these parts. */
  public ShutdownHandler(CloseStack opened) {
    this.opened = opened;
    Thread.setDefaultUncaughtExceptionHandler(this::fail);
    ShutdownBarrier.holdUntil(closed);
    Runtime.getRuntime().addShutdownHook(new Thread(this::shutDown, "gfm-shutdown"));
  }

  /** Adds a daemon to the parts. */
  public Daemon guard(Daemon started) {
    daemons.add(opened.add(started));
    return started;
  }

  /** Ends the process, by way of the shutdown that a signal would cause. */
  public static void exit(int exitStatus) {
    status = exitStatus;
    System.exit(exitStatus);
  }

  /** Whether every output is seen to be off. */
  private boolean makeSafe() {
    boolean off = true;
    for (Daemon daemon : daemons) {
      off &= daemon.makeSafe();
    }
    return off;
  }

  private void shutDown() {
    try {
      boolean off = makeSafe();
      opened.close();
      Logging.flush();
      Runtime.getRuntime().halt(off ? status : 1);
    } finally {
      closed.complete(null);
    }
  }

  private void fail(Thread thread, Throwable failure) {
    reserve.set(null);
    try {
      boolean off = makeSafe();
      // On another thread, since standard error may be stuck.
      Thread report =
          Threads.daemon(
              "gfm-report",
              () -> {
                System.err.println(
                    "gfm: internal error in "
                        + thread.getName()
                        + (off ? "; the output is off." : "; THE OUTPUT MAY STILL BE ON."));
                failure.printStackTrace(System.err);
                daemons.forEach(daemon -> daemon.noteFailure(thread.getName() + ": " + failure));
              });
      report.start();
      Threads.join(report, Duration.ofSeconds(2));
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }
}
