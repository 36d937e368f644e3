package gfm.modbus;

import com.ghgande.j2mod.modbus.util.ModbusUtil;
import gfm.cycle.device.LinkHealth;
import gfm.modbus.transport.DeadlineStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** RTU frames, delimited by their length. Echoes, idle bytes and late replies are skipped. */
final class RtuFraming implements Framing {
  private static final int CRC_BYTES = 2;
  private static final int MOST_IDLE_BYTES = 16;

  private final InputStream in;
  private final OutputStream out;
  private final RtuLine line;
  private final LinkHealth health;
  private final byte[] sent = new byte[MAX_ANNOUNCED_BYTES + CRC_BYTES];
  private final byte[] frame = new byte[MAX_ANNOUNCED_BYTES + CRC_BYTES];
  private final ByteBuffer reply = ByteBuffer.wrap(frame);
  private int sentBytes;
  private int received;
  private boolean echoed;

  RtuFraming(DeadlineStream wire, RtuLine line, LinkHealth health) throws IOException {
    in = new BufferedInputStream(wire.getInputStream());
    out = wire.getOutputStream();
    this.line = line;
    this.health = health;
  }

  @Override
  public ByteBuffer exchange(int unit, Request request) throws IOException {
    discardWaitingBytes();
    send(unit, request);
    for (int strays = 0; strays < MAX_STRAY_REPLIES; strays++) {
      int length = receive(request);
      int shape = frame[0] == sent[0] ? line.owed.settle(frame, length) : OwedReplies.NONE;
      boolean refusesMarker = request.isMarker && (frame[1] & 0xFF) == (request.function | 0x80);
      // A reply that fits no request is returned too, for the caller to say what is wrong with it.
      if (shape == OwedReplies.shape(request) || shape == OwedReplies.NONE || refusesMarker) {
        return reply.position(0).limit(length);
      }
      health.countStrayReply();
    }
    throw new IOException("it is still answering earlier requests; raise timeout");
  }

  private void discardWaitingBytes() throws IOException {
    boolean stray = false;
    for (int left = in.available(); left > 0; left--) {
      stray |= !isIdle(in.read());
    }
    if (stray) {
      health.countStrayReply();
    }
  }

  private void send(int unit, Request request) throws IOException {
    byte[] data = request.data;
    sent[0] = (byte) unit;
    sent[1] = (byte) request.function;
    System.arraycopy(data, 0, sent, 2, data.length);
    int[] crc = ModbusUtil.calculateCRC(sent, 0, data.length + 2);
    sent[data.length + 2] = (byte) crc[0];
    sent[data.length + 3] = (byte) crc[1];
    sentBytes = data.length + 2 + CRC_BYTES;
    echoed = false;
    line.owed.add(request);
    out.write(sent, 0, sentBytes);
  }

  /** Reads one frame that is not the echo, and returns its length without the CRC. */
  private int receive(Request request) throws IOException {
    startFrame();
    if (!echoed && isEcho(request)) {
      echoed = true;
      if (!line.echoes) {
        line.echoes = true;
        health.remark("The RS-485 adapter echoes each request. The echo is skipped.");
      }
      startFrame();
    }
    fill(3);
    int length = Framing.messageBytes(frame, 0);
    fill(length + CRC_BYTES);
    if (!hasRightCrc(length)) {
      throw new IOException(
          "a reply has a wrong CRC; check the baud rate, the parity and the wiring");
    }
    return length;
  }

  /**
   * Reads for as long as the bytes are those of the request. The reply to function 5 or 6 is a copy
   * of the request, so there only the earlier reads can tell whether an echo comes first.
   */
  private boolean isEcho(Request request) throws IOException {
    while (frame[received - 1] == sent[received - 1]) {
      boolean couldBeReply =
          !line.echoes
              && received == request.replyBytes + CRC_BYTES
              && Framing.messageBytes(frame, 0) == request.replyBytes
              && hasRightCrc(request.replyBytes);
      if (couldBeReply && (request.writes() || line.provenWithoutEcho)) {
        return false;
      }
      if (received == sentBytes) {
        return true;
      }
      try {
        fill(received + 1);
      } catch (InterruptedIOException e) {
        // The start of a read request can be a valid reply. Only what follows tells them apart.
        if (!couldBeReply) {
          throw e;
        }
        line.provenWithoutEcho = true;
        return false;
      }
    }
    return false;
  }

  private void startFrame() throws IOException {
    for (int skipped = 0; skipped <= MOST_IDLE_BYTES; skipped++) {
      received = 0;
      fill(1);
      if (!isIdle(frame[0] & 0xFF)) {
        return;
      }
      health.remark(
          "A byte of 00 or FF comes before replies, and is skipped. Check the bias resistors of the RS-485 line.");
    }
    throw new IOException(
        "the line carries only 00 or FF; check its polarity and its bias resistors");
  }

  /** A driver that turns on or off can look like a start bit. No unit has either id. */
  private static boolean isIdle(int value) {
    return value == 0 || value == 0xFF;
  }

  private boolean hasRightCrc(int length) {
    int[] crc = ModbusUtil.calculateCRC(frame, 0, length);
    return frame[length] == (byte) crc[0] && frame[length + 1] == (byte) crc[1];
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
    if (received > 0) {
      return "Its reply stopped after " + received + " bytes, short of its length";
    }
    return echoed
        ? "Only the adapter's echo came back; check the unit, the baud rate and the wiring"
        : "";
  }
}
