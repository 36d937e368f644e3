package gfm.modbus;

import gfm.cycle.device.LinkHealth;
import gfm.modbus.transport.DeadlineStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * Modbus TCP framing. A reply must have its request's transaction id. Its length is taken from its
 * function code and byte count, because many devices put a wrong one in the header.
 */
final class TcpFraming implements Framing {
  private static final int HEADER_BYTES = 6;
  private static final int LARGEST_ID = 0x7FFF;

  private final InputStream in;
  private final OutputStream out;
  private final LinkHealth health;
  private final byte[] frame = new byte[HEADER_BYTES + MAX_ANNOUNCED_BYTES];
  private final ByteBuffer buffer = ByteBuffer.wrap(frame);
  private int transactionId;
  private int received;
  private boolean remarked;

  /** What the last header announced beyond its message. These bytes may or may not follow. */
  private int paddingBytes;

  TcpFraming(DeadlineStream wire, LinkHealth health) throws IOException {
    in = new BufferedInputStream(wire.getInputStream());
    out = wire.getOutputStream();
    this.health = health;
  }

  @Override
  public ByteBuffer exchange(int unit, Request request) throws IOException {
    // The id is never 0, which zeros of padding would match.
    transactionId = transactionId % LARGEST_ID + 1;
    byte[] data = request.data;
    buffer
        .clear()
        .putShort((short) transactionId)
        .putShort((short) 0)
        .putShort((short) (data.length + 2));
    buffer.put((byte) unit).put((byte) request.function).put(data);
    out.write(frame, 0, buffer.position());
    for (int strays = 0; strays < MAX_STRAY_REPLIES; strays++) {
      receiveHeader();
      fill(HEADER_BYTES + 3);
      int length = Framing.messageBytes(frame, HEADER_BYTES);
      boolean ours = buffer.getShort(0) == transactionId;
      if (ours && frame[HEADER_BYTES + 1] == request.function && length != request.replyBytes) {
        throw new IOException(Framing.wrongByteCount(length - 3, request.replyBytes - 3));
      }
      fill(HEADER_BYTES + length);
      compareLengths(buffer.getChar(4), length);
      if (ours) {
        return buffer.limit(HEADER_BYTES + length).position(HEADER_BYTES);
      }
      health.countStrayReply();
    }
    throw new IOException("its replies carry the wrong transaction id");
  }

  private void receiveHeader() throws IOException {
    received = 0;
    fill(4);
    for (; paddingBytes > 0 && buffer.getInt(0) != transactionId << 16; paddingBytes--) {
      System.arraycopy(frame, 1, frame, 0, --received);
      fill(4);
    }
    if (buffer.getShort(2) != 0) {
      throw new IOException(
          "a reply has no Modbus TCP header, or the one before it was longer than its length field said."
              + " If a gateway passes RTU frames on, use a modbus-rtu-tcp:// url");
    }
  }

  private void compareLengths(int announced, int length) {
    paddingBytes = announced <= MAX_ANNOUNCED_BYTES ? Math.max(0, announced - length) : 0;
    if (announced != length && !remarked) {
      remarked = true;
      health.remark("The length field of its Modbus TCP replies is wrong, and is ignored.");
    }
  }

  private void fill(int bytes) throws IOException {
    while (received < bytes) {
      int count = in.read(frame, received, bytes - received);
      if (count < 0) {
        throw new EOFException();
      }
      received += count;
    }
  }

  @Override
  public String partialReply() {
    return received == 0
        ? ""
        : "Its reply stopped after " + received + " bytes, short of its length";
  }
}
