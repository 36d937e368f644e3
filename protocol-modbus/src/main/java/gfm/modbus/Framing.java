package gfm.modbus;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Adds TCP or RTU framing to j2mod's requests. j2mod's own transports are not used, because they
 * allocate an object for every register of every reply, ignore the CRC in RTU over TCP, and shorten
 * the gap between serial frames.
 */
interface Framing {
  /** The unit, the function and 252 bytes of data. */
  int MAX_MESSAGE_BYTES = 254;

  /**
   * Sends one request and returns its reply. A late reply to an earlier request is never returned.
   *
   * @return the unit, the function and the data, valid until the next call
   */
  ByteBuffer exchange(int unit, Request request) throws IOException;
}
