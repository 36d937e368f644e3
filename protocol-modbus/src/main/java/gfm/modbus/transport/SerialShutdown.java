package gfm.modbus.transport;

import com.fazecast.jSerialComm.SerialPort;
import gfm.support.ShutdownBarrier;
import gfm.support.Threads;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Keeps serial ports open during shutdown. jSerialComm closes them in its own shutdown hook, which
 * runs concurrently with ours and waits only for hooks that were registered with jSerialComm.
 */
final class SerialShutdown {
  private static final AtomicBoolean REGISTERED = new AtomicBoolean();

  private SerialShutdown() {}

  /**
   * Registers the hook. It is called only when a port is opened, so that a stand without serial
   * ports never loads the native library.
   */
  static void register() {
    if (!REGISTERED.getAndSet(true)) {
      SerialPort.addShutdownHook(Threads.daemon("gfm-serial-shutdown", ShutdownBarrier::await));
    }
  }
}
