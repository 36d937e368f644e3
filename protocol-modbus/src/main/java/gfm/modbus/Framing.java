package gfm.modbus;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Adds TCP or RTU framing to j2mod's requests. j2mod's own transports are not used, because they
 * allocate an object for every register of every reply, ignore the CRC in RTU over TCP, and shorten
 * the gap between serial frames.
 */
interface Framing {

  /** The most that the byte count of a faulty reply can announce. */
  int MAX_ANNOUNCED_BYTES = 3 + 255;

  /** How many replies to other requests one exchange discards before it gives up. */
  int MAX_STRAY_REPLIES = 8;

  /**
   * Sends one request and returns its reply. A late reply to an earlier request is never returned.
   *
   * @return the unit, the function and the data, valid until the next call
   */
  ByteBuffer exchange(int unit, Request request) throws IOException;

  /** What the last exchange received, if it timed out; empty if that was nothing. */
  String partialReply();

  /** The length of the message at this index, as its function code and byte count give it. */
  static int messageBytes(byte[] frame, int start) {
    return switch (frame[start + 1]) {
      case 1, 2, 3, 4, 23 -> 3 + (frame[start + 2] & 0xFF);
      case 5, 6, 16 -> 6;
      default -> 3;
    };
  }

  /** Explains a read's reply whose byte count is not the one that was asked for. */
  static String wrongByteCount(int announced, int asked) {
    return "a reply has the wrong length: its byte count is "
        + announced
        + ", not "
        + asked
        + (announced < asked
            ? ". If the device limits the size of a request, lower max-block in the profile"
            : "");
  }
}
