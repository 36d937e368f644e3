package gfm.acceptance.site;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/** Waiting with a bound that is generous enough for a busy machine. */
public final class Await {
  public static final Duration PATIENCE = Duration.ofSeconds(60);

  private Await() {}

  public static void until(Supplier<String> what, Callable<Boolean> condition) {
    until(PATIENCE, what, condition);
  }

  public static void until(Duration patience, Supplier<String> what, Callable<Boolean> condition) {
    Instant since = Instant.now();
    Instant deadline = since.plus(patience);
    try {
      while (!condition.call()) {
        if (Instant.now().isAfter(deadline)) {
          throw new AssertionError("timed out waiting for " + what.get());
        }
        // Most conditions ask a daemon, and a long wait must not keep two processes busy.
        long waitedMillis = Duration.between(since, Instant.now()).toMillis();
        Thread.sleep(Math.max(10, Math.min(100, waitedMillis / 5)));
      }
    } catch (Exception e) {
      throw new AssertionError("while waiting for " + what.get(), e);
    }
  }

  public static void until(String what, Callable<Boolean> condition) {
    until(() -> what, condition);
  }
}
