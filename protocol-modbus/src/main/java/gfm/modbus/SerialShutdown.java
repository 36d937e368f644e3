package gfm.modbus;

import com.fazecast.jSerialComm.SerialPort;
import gfm.support.ShutdownBarrier;
import gfm.support.Threads;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Keeps serial ports open while the process ends. jSerialComm closes them in a shutdown hook of its
 * own, which runs beside ours, and it waits only for the hooks that were given to it.
 */
final class SerialShutdown {
  private static final AtomicBoolean REGISTERED = new AtomicBoolean();

  private SerialShutdown() {}

  /** Called before a port opens, so that a stand without one never loads the native library. */
  static void register() {
    if (!REGISTERED.getAndSet(true)) {
      SerialPort.addShutdownHook(Threads.daemon("gfm-serial-shutdown", ShutdownBarrier::await));
    }
  }
}
