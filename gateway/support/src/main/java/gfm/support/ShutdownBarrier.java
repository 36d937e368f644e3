package gfm.support;

import java.util.concurrent.CompletableFuture;

/** Lets a library's shutdown hook wait for ours, which must first turn the converter off. */
public final class ShutdownBarrier {
  private static volatile CompletableFuture<Void> passed = CompletableFuture.allOf();

  private ShutdownBarrier() {}

  /** From now on, {@link #await} returns only when this has completed. */
  public static void holdUntil(CompletableFuture<Void> done) {
    passed = done;
  }

  public static void await() {
    passed.join();
  }
}
