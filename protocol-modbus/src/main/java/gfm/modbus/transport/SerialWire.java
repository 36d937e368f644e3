package gfm.modbus.transport;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.locks.LockSupport;

/** A serial port with a deadline. */
public final class SerialWire implements DeadlineStream {
  /**
   * The port is polled, because its own timeouts have a resolution of 100 ms, which is too coarse
   * for a cycle.
   */
  private static final long POLL_NANOS = 200_000;

  private final SerialPort port;
  private long deadlineNanos;

  private SerialWire(SerialPort port) {
    this.port = port;
  }

  public static SerialWire open(Endpoint.Serial endpoint) throws IOException {
    SerialShutdown.register();
    SerialPort port;
    try {
      port = SerialPort.getCommPort(endpoint.device());
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("there is no such serial port");
    }
    int parity =
        switch (endpoint.parity()) {
          case NONE -> SerialPort.NO_PARITY;
          case ODD -> SerialPort.ODD_PARITY;
          case EVEN -> SerialPort.EVEN_PARITY;
        };
    port.setComPortParameters(
        endpoint.baud(),
        8,
        endpoint.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
        parity);
    port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
    if (!port.openPort(0)) {
      throw new IOException(
          "the port cannot be opened (error "
              + port.getLastErrorCode()
              + "); check that it is free, that this user may use it, and that it supports these settings");
    }
    return new SerialWire(port);
  }

  @Override
  public void setDeadline(long nanos) {
    deadlineNanos = nanos;
  }

  @Override
  public InputStream getInputStream() {
    return new InputStream() {
      @Override
      public int available() {
        return Math.max(0, port.bytesAvailable());
      }

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        while (port.bytesAvailable() == 0) {
          if (System.nanoTime() - deadlineNanos > 0 && port.bytesAvailable() == 0) {
            throw new InterruptedIOException();
          }
          LockSupport.parkNanos(POLL_NANOS);
        }
        int read = port.readBytes(buffer, length, offset);
        return read > 0 ? read : -1;
      }
    };
  }

  @Override
  public OutputStream getOutputStream() {
    return port.getOutputStream();
  }

  @Override
  public void close() {
    port.closePort();
  }
}
