package gfm.modbus;

import com.fazecast.jSerialComm.SerialPort;
import gfm.support.Threads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Keeps serial ports open while the process ends. jSerialComm closes them in a shutdown hook of its
 * own, which runs beside ours, and it waits only for the hooks that were given to it.
 */
public final class SerialShutdown {
  private static final AtomicBoolean REGISTERED = new AtomicBoolean();
  private static volatile CompletableFuture<Void> released = CompletableFuture.allOf();

  private SerialShutdown() {}

  /** From now on, the end of the process closes no port until this has completed. */
  public static void holdPortsUntil(CompletableFuture<Void> done) {
    released = done;
  }

  /** Called before a port opens, so that a stand without one never loads the native library. */
  static void register() {
    if (!REGISTERED.getAndSet(true)) {
      SerialPort.addShutdownHook(Threads.daemon("gfm-serial-shutdown", () -> released.join()));
    }
  }
}
