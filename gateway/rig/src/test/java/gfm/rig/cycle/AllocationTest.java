package gfm.rig.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.WireLayout;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.rig.GridEvents;
import gfm.standfile.StandFiles;
import gfm.support.Clock;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocationTest {
  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();

  private long standBytes;

  /** The virtual stand runs on the same thread, so what it allocates is counted and taken off. */
  private final class CountingLink implements PointLink {
    private final PointLink link;

    CountingLink(PointLink link) {
      this.link = link;
    }

    @Override
    public void read(double[] raw) throws LinkException {
      standBytes -= allocated();
      link.read(raw);
      standBytes += allocated();
    }

    @Override
    public void write(double[] raw, boolean outputOn) throws LinkException {
      standBytes -= allocated();
      link.write(raw, outputOn);
      standBytes += allocated();
    }

    @Override
    public double quantise(Point point, double raw) {
      return Math.rint(raw);
    }

    @Override
    public void dropWaitingWrite() {
      link.dropWaitingWrite();
    }

    @Override
    public double readOne(Point point) throws LinkException {
      return link.readOne(point);
    }

    @Override
    public void writeOne(Point point, double raw) throws LinkException {
      link.writeOne(point, raw);
    }

    @Override
    public WireLayout layout() {
      return link.layout();
    }

    @Override
    public int copyWire(double[] into) {
      return link.copyWire(into);
    }

    @Override
    public void close() {
      link.close();
    }
  }

  @Test
  void aRunningCycleAllocatesNothing() throws Exception {
    Bench bench = new Bench(new StandFiles());
    bench.rig.intercept(opener -> () -> new CountingLink(opener.open()));
    bench.running();
    bench.set(Parameter.P_SET, 0.8);
    // Loading a class or recompiling may allocate once, but not in every stretch.
    long least = LongStream.generate(() -> bytesOfAStretch(bench)).limit(4).min().orElseThrow();
    assertThat(bench.state()).isEqualTo(State.RUNNING);
    assertThat(standBytes).as("the counter works").isPositive();
    assertThat(least).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void norDoesOneAtTheLimitOrInAnIsland(boolean islanded, @TempDir Path directory)
      throws Exception {
    Bench bench =
        new Bench(
            new StandFiles(
                    "limiter: {current: 1.1 pu}",
                    "grid-loss: island",
                    "simulation: {load: {p: 0.8 pu}}")
                .inverter(StandFiles.breakerWithPosition(directory), "breaker-at: grid"));
    bench.rig.intercept(opener -> () -> new CountingLink(opener.open()));
    new GridEvents(bench.running()).ramp(islanded ? 0.01 : -0.5, 1);
    bench.stand.setGridContactor(!islanded);
    assertThat(LongStream.generate(() -> bytesOfAStretch(bench)).limit(4).min().orElseThrow())
        .isZero();
    assertThat(islanded ? bench.record().isIslanded() : bench.record().isLimiting()).isTrue();
  }

  @Test
  void norDoesOneThatAProbeListensTo() throws Exception {
    Bench bench = new Bench(new StandFiles());
    bench.rig.intercept(opener -> () -> new CountingLink(opener.open()));
    bench.running();
    List<Long> bytes = new ArrayList<>();
    Clock cycling =
        new Clock() {
          @Override
          public long nanos() {
            return bench.rig.nanos();
          }

          @Override
          public Instant instantOf(long nanos) {
            return bench.rig.instantOf(nanos);
          }

          @Override
          public void pause(long nanos) {
            bytes.add(bytesOfAStretch(bench));
          }
        };
    for (int i = 0; i < 3; i++) {
      assertThat(bench.station.probeSamples().listen(cycling, 1, 1000).reads()).hasSize(1000);
    }
    assertThat(bytes).contains(0L);
  }

  private long bytesOfAStretch(Bench bench) {
    standBytes = 0;
    long bytes = 0;
    for (int i = 0; i < 1000; i++) {
      bench.rig.stall(bench.station.settings().sampling().periodSeconds());
      bytes -= allocated();
      bench.rig.cycle().run();
      bytes += allocated();
      bench.station.monitor().poll();
    }
    return bytes - standBytes;
  }

  private static long allocated() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }
}
