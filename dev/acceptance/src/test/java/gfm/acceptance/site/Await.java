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
    Instant deadline = Instant.now().plus(patience);
    try {
      while (!condition.call()) {
        if (Instant.now().isAfter(deadline)) {
          throw new AssertionError("timed out waiting for " + what.get());
        }
        Thread.sleep(10);
      }
    } catch (Exception e) {
      throw new AssertionError("while waiting for " + what.get(), e);
    }
  }

  public static void until(String what, Callable<Boolean> condition) {
    until(() -> what, condition);
  }
}
