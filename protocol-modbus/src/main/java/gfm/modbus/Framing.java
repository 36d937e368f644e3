package gfm.modbus;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Frames j2mod's requests. Its transports are left out: they make an object for every register of
 * every reply, ignore the CRC over TCP, and on a serial port cut the silence short.
 */
interface Framing {
  /** The unit, the function and 252 bytes of data. */
  int LONGEST_MESSAGE = 254;

  /**
   * Sends one request and returns the reply that answers it, never an earlier one's.
   *
   * @return the unit, the function and the data, valid until the next call
   */
  ByteBuffer exchange(int unit, Request request) throws IOException;
}
