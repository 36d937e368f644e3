package gfm.support;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Creates named daemon threads and bounded thread pools. */
public final class Threads {
  private Threads() {}

  /** Creates a daemon thread without starting it. */
  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Creates a pool with at most this many threads and queued tasks. Further tasks are rejected. */
  public static ExecutorService pool(String name, int threads, int queued) {
    var pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            30,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(queued),
            work -> daemon(name, work));
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  /** Like {@link #pool} for work that often blocks: a thread is added only if none is idle. */
  public static ExecutorService elasticPool(String name, int threads, int queued) {
    var waiting =
        new LinkedTransferQueue<Runnable>() {
          private static final long serialVersionUID = 1;

          @Override
          public boolean offer(Runnable work) {
            return tryTransfer(work);
          }
        };
    return new ThreadPoolExecutor(
        1,
        threads,
        30,
        TimeUnit.SECONDS,
        waiting,
        work -> daemon(name, work),
        (work, pool) -> {
          if (pool.isShutdown() || waiting.size() >= queued) {
            throw new RejectedExecutionException(name + " is full");
          }
          waiting.put(work);
        });
  }

  /** Sleeps until {@link System#nanoTime} reaches this value, even if the thread is woken early. */
  public static void sleepUntil(long nanos) {
    while (nanos - System.nanoTime() > 0) {
      LockSupport.parkNanos(nanos - System.nanoTime());
    }
  }

  /** Waits for a thread to end, for at most this long. */
  public static void join(Thread thread, Duration timeout) {
    try {
      thread.join(timeout.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
