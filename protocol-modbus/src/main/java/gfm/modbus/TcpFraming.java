package gfm.modbus;

import gfm.cycle.device.LinkHealth;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * Modbus TCP framing. A reply must have its request's transaction id. The id advances with every
 * request, also after a timeout.
 */
final class TcpFraming implements Framing {
  private static final int MAX_STRAY_REPLIES = 8;
  private static final int HEADER_BYTES = 6;

  private final DataInputStream in;
  private final OutputStream out;
  private final LinkHealth health;
  private final byte[] frame = new byte[HEADER_BYTES + MAX_MESSAGE_BYTES];
  private final ByteBuffer buffer = ByteBuffer.wrap(frame);
  private int transactionId;

  TcpFraming(DeadlineStream wire, LinkHealth health) throws IOException {
    in = new DataInputStream(new BufferedInputStream(wire.getInputStream()));
    out = wire.getOutputStream();
    this.health = health;
  }

  @Override
  public ByteBuffer exchange(int unit, Request request) throws IOException {
    transactionId = (transactionId + 1) & 0x7FFF;
    byte[] data = request.data;
    buffer
        .clear()
        .putShort((short) transactionId)
        .putShort((short) 0)
        .putShort((short) (data.length + 2));
    buffer.put((byte) unit).put((byte) request.function).put(data);
    out.write(frame, 0, buffer.position());
    for (int strays = 0; strays < MAX_STRAY_REPLIES; strays++) {
      in.readFully(frame, 0, HEADER_BYTES);
      boolean ours = buffer.getShort(0) == transactionId && buffer.getShort(2) == 0;
      int length = buffer.getShort(4);
      if (length < 3 || length > MAX_MESSAGE_BYTES) {
        throw new IOException("a reply is malformed");
      }
      in.readFully(frame, 0, length);
      if (ours) {
        return buffer.position(0).limit(length);
      }
      health.countStrayReply();
    }
    throw new IOException("its replies carry the wrong transaction id");
  }
}
