package gfm.realtime.host;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Fits the heap to the work. The launcher has the collector stay within a small part of the heap,
 * and once the live data nears that size it would run on a core without a break.
 */
public final class HeapRoom {
  private static final String OPTION = "SoftMaxHeapSize";
  private static final long WINDOW_NANOS = 4_000_000_000L;
  private static final double BUSIEST_SHARE = 0.3;
  private static final long STEP_BYTES = 16 << 20;

  private final LongSupplier busyMillis;
  private final Runnable grow;
  private long sinceNanos;
  private long busyBeforeMillis;

  HeapRoom(long nanos, LongSupplier busyMillis, Runnable grow) {
    this.busyMillis = busyMillis;
    this.grow = grow;
    sinceNanos = nanos;
    busyBeforeMillis = busyMillis.getAsLong();
  }

  /**
   * For this JVM, once it has started: it first gives back the memory that the start took. With any
   * collector but Shenandoah it does nothing.
   */
  public static HeapRoom afterStart(long nanos) {
    List<GarbageCollectorMXBean> cycles =
        ManagementFactory.getGarbageCollectorMXBeans().stream()
            .filter(collector -> collector.getName().equals("Shenandoah Cycles"))
            .toList();
    if (!cycles.isEmpty()) {
      // Shenandoah runs this beside the cycle, and then returns its empty regions.
      ManagementFactory.getMemoryMXBean().gc();
    }
    return new HeapRoom(
        nanos,
        () -> cycles.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum(),
        HeapRoom::growOneStep);
  }

  /** Call it about once a second. */
  public void tend(long nanos) {
    if (nanos - sinceNanos < WINDOW_NANOS) {
      return;
    }
    long busyNowMillis = busyMillis.getAsLong();
    if (1e6 * (double) (busyNowMillis - busyBeforeMillis)
        > BUSIEST_SHARE * (double) (nanos - sinceNanos)) {
      grow.run();
    }
    sinceNanos = nanos;
    busyBeforeMillis = busyNowMillis;
  }

  private static void growOneStep() {
    var options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    long bytes = Long.parseLong(options.getVMOption(OPTION).getValue()) + STEP_BYTES;
    options.setVMOption(OPTION, String.valueOf(Math.min(bytes, Runtime.getRuntime().maxMemory())));
  }
}
