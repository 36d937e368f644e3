package gfm.realtime;

import gfm.cycle.Cycle;
import gfm.cycle.PacketPacer;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.PacketCounts;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.ProfiledInverter;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.ring.RawReadWriter;
import gfm.cycle.ring.SharedMemory;
import gfm.realtime.host.RealTime;
import gfm.support.Clock;
import gfm.support.CloseStack;
import gfm.support.ShutdownBarrier;
import gfm.support.SystemClock;
import gfm.support.Threads;
import gfm.support.ValueCodec;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The cycle's process: the inverter's link, the protections and the law. The daemon sends its
 * specification and then its first parameters through standard input, and closes that to end it.
 * The system closes it if the daemon dies. However it ends, it first disables the output.
 */
public final class CycleMain {
  private static final long REPORT_NANOS = 20_000_000;
  private static final long WARM_UP_NANOS = 1_000_000_000;

  private final Clock clock = new SystemClock();
  private final DataInputStream daemon = new DataInputStream(System.in);
  private final LinkHealth health = new LinkHealth();
  private final SharedMemory shared;
  private final NoteRing notes;
  private final CloseStack opened = new CloseStack();
  private volatile Runnable endCycle = () -> {};

  private CycleMain(SharedMemory shared) {
    this.shared = shared;
    notes = new NoteRing(shared);
  }

  /** The argument is the shared file. */
  public static void main(String[] arguments) throws IOException {
    Locale.setDefault(Locale.ROOT);
    Path file = Path.of(arguments[0]);
    CycleMain process = new CycleMain(SharedFile.map(file));
    SharedFile.remove(file);
    process.run();
  }

  private void run() {
    Thread.setDefaultUncaughtExceptionHandler(this::fail);
    ShutdownBarrier.holdUntil(new CompletableFuture<>()); // The hook below never returns.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> end(null), "gfm-shutdown"));
    try {
      start(receive(CycleSpec.class));
      daemon.readByte();
    } catch (EOFException closed) {
      end(null);
    } catch (IOException e) {
      end(new Note.Failed(String.valueOf(e.getMessage())));
    }
  }

  private void start(CycleSpec spec) throws IOException {
    PointLink.Opener device = spec.link().opener(spec.timeout(), health);
    PointLink.Opener opener = OutputAtConnection.inspecting(device, spec.profile(), notes::send);
    Optional<RealTime> host =
        spec.realTime() ? Optional.of(opened.add(new RealTime())) : Optional.empty();
    long sinceNanos = clock.nanos();
    WarmUp.run(spec, () -> clock.nanos() - sinceNanos < WARM_UP_NANOS);
    // No device is touched until the daemon has started everything else, and sends these.
    ActiveParameters initial = receive(ActiveParameters.class);

    var connection =
        opened.add(new Reconnector("inverter", () -> announced(opener.open()), health, clock));
    var inverter = new ProfiledInverter(spec.profile(), spec.settings().bases(), connection, clock);
    inverter.setListener(new RawReadWriter(shared));
    var tuned = new CompletableFuture<Boolean>();
    var cycle = new Cycle(spec.setup(initial), clock, inverter, shared);
    var control =
        new ControlThread(
            cycle,
            spec.link().sendsPackets()
                ? new PacketPacer(cycle, inverter, clock, spec.settings().periodNanos())
                : null,
            shared.status(),
            new VerifiedDisable(spec, inverter, clock),
            clock,
            () -> {
              long spinNanos =
                  host.map(it -> it.tuneThisThread(spec.cpu(), spec.settings().periodNanos()))
                      .orElse(0L);
              tuned.complete(true);
              return spinNanos;
            });
    // What the start has left behind goes now, while a pause does no harm.
    System.gc();
    endCycle = () -> control.end(spec.endPatience());
    connection.start();
    control.start();
    Threads.daemon("gfm-link-health", () -> reportHealth(device.packetCounts())).start();
    tuned.join();
    notes.send(new Note.Started(host.map(RealTime::missing).orElse(List.of())));
  }

  private <T> T receive(Class<T> type) throws IOException {
    byte[] bytes = new byte[daemon.readInt()];
    daemon.readFully(bytes);
    return ValueCodec.decode(type, bytes);
  }

  private PointLink announced(PointLink link) {
    notes.send(new Note.Connected(link.layout()));
    return link;
  }

  private void reportHealth(Optional<PacketCounts> packets) {
    for (long reported = 0; ; clock.pause(REPORT_NANOS)) {
      if (packets.isPresent()) {
        shared.status().setPackets(packets.get());
      }
      long total = health.total();
      if (total != reported && notes.send(new Note.Health(health.snapshot()))) {
        reported = total;
      }
    }
  }

  private void fail(Thread thread, Throwable failure) {
    try {
      endCycle.run();
      // On another thread, since standard error may be stuck.
      Thread report = Threads.daemon("gfm-report", () -> failure.printStackTrace(System.err));
      report.start();
      Threads.join(report, Duration.ofSeconds(1));
      end(new Note.Failed("internal error in " + thread.getName() + ": " + failure));
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private void end(Note.@Nullable Failed failure) {
    try {
      endCycle.run();
      if (failure != null) {
        notes.send(failure);
      }
      notes.send(new Note.Ended(!shared.status().mayBeOn()));
      opened.close();
    } finally {
      Runtime.getRuntime().halt(failure == null && !shared.status().mayBeOn() ? 0 : 1);
    }
  }
}
