package gfm.modbus.transport;

/** How a Modbus device is reached. */
public sealed interface Endpoint {
  /** A TCP socket that carries Modbus TCP, or RTU frames to a serial gateway. */
  record Tcp(String host, int port, boolean rtu) implements Endpoint {
    @Override
    public String toString() {
      return host + ":" + port;
    }
  }

  /** A serial port with eight data bits. */
  record Serial(String device, int baud, Parity parity, int stopBits) implements Endpoint {
    public double characterSeconds() {
      return (9.0 + (parity == Parity.NONE ? 0 : 1) + stopBits) / baud;
    }

    /** The gap between frames: 3.5 characters, and 1.75 ms above 19200 baud. */
    public double silenceSeconds() {
      return baud > 19_200 ? 0.00175 : 3.5 * characterSeconds();
    }

    @Override
    public String toString() {
      return device;
    }
  }

  /** The parity of a serial port. */
  enum Parity {
    NONE,
    ODD,
    EVEN
  }
}
