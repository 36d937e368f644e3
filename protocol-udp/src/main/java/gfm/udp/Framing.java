package gfm.udp;

import java.nio.ByteBuffer;

/** What comes before the values in a packet. */
public enum Framing {
  /** Nothing. */
  RAW(0, 1),
  /**
   * A byte of version and type, a source index, a uint16 count of values, and three uint32: the
   * sequence number, Unix seconds and nanoseconds. A datagram may hold several such messages.
   */
  VILLAS_BINARY(16, 4),
  /** An int16 device id, an int32 message id, and an int16 length of the values in bytes. */
  OPAL_ASYNC_IP(8, 8);

  /** In place of a length: the datagram ends before the message does. */
  static final int SHORT = -1;

  /** In place of a length: the header is not one of this framing. */
  static final int MALFORMED = -2;

  /** Version 2, type data. */
  private static final byte VILLAS_DATA = 0x20;

  private static final long SECOND_NANOS = 1_000_000_000;

  private final int headerBytes;
  private final int valueBytes;

  Framing(int headerBytes, int valueBytes) {
    this.headerBytes = headerBytes;
    this.valueBytes = valueBytes;
  }

  public int headerBytes() {
    return headerBytes;
  }

  /** The length of the values is a multiple of this. */
  public int valueBytes() {
    return valueBytes;
  }

  /**
   * The length of the values of the message at this place, or {@link #SHORT} or {@link #MALFORMED}.
   */
  int valuesLength(ByteBuffer datagram, int at, int end) {
    int rest = end - at - headerBytes;
    if (rest < 0) {
      return SHORT;
    }
    int stated =
        switch (this) {
          case RAW -> rest;
          case VILLAS_BINARY ->
              datagram.get(at) == VILLAS_DATA ? valueBytes * datagram.getChar(at + 2) : MALFORMED;
          case OPAL_ASYNC_IP ->
              datagram.getChar(at + 6) < rest ? MALFORMED : datagram.getChar(at + 6);
        };
    return stated > rest ? SHORT : stated;
  }

  /** The header's sequence number, without a sign. Raw packets have none. */
  long sequence(ByteBuffer datagram, int at) {
    return Integer.toUnsignedLong(datagram.getInt(at + (this == VILLAS_BINARY ? 4 : 2)));
  }

  /** The device id or the source index. Raw packets have none. */
  int id(ByteBuffer datagram, int at) {
    return this == VILLAS_BINARY ? Byte.toUnsignedInt(datagram.get(at + 1)) : datagram.getShort(at);
  }

  /** Writes the header of a packet that fills the buffer. */
  void putHeader(ByteBuffer packet, int id, int sequence, long epochNanos) {
    int length = packet.capacity() - headerBytes;
    switch (this) {
      case RAW -> {}
      case VILLAS_BINARY ->
          packet
              .put(0, VILLAS_DATA)
              .put(1, (byte) id)
              .putShort(2, (short) (length / valueBytes))
              .putInt(4, sequence)
              .putInt(8, (int) (epochNanos / SECOND_NANOS))
              .putInt(12, (int) (epochNanos % SECOND_NANOS));
      case OPAL_ASYNC_IP ->
          packet.putShort(0, (short) id).putInt(2, sequence).putShort(6, (short) length);
    }
  }
}
