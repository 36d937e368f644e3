package gfm.modbus;

import com.ghgande.j2mod.modbus.util.ModbusUtil;
import gfm.cycle.device.LinkHealth;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** RTU frames, delimited by their length. */
final class RtuFraming implements Framing {
  private static final int MAX_FRAME_BYTES = 260;

  private final DataInputStream in;
  private final OutputStream out;
  private final LinkHealth health;
  private final byte[] frame = new byte[MAX_FRAME_BYTES + 1];
  private final ByteBuffer reply = ByteBuffer.wrap(frame);

  RtuFraming(DeadlineStream wire, LinkHealth health) throws IOException {
    in = new DataInputStream(wire.getInputStream());
    out = wire.getOutputStream();
    this.health = health;
  }

  @Override
  public ByteBuffer exchange(int unit, Request request) throws IOException {
    // RTU has no transaction id, so discard any unsolicited bytes before sending the request.
    if (in.available() > 0) {
      health.countStrayReply();
      in.skipNBytes(in.available());
    }
    byte[] data = request.data;
    frame[0] = (byte) unit;
    frame[1] = (byte) request.function;
    System.arraycopy(data, 0, frame, 2, data.length);
    int[] crc = ModbusUtil.calculateCRC(frame, 0, data.length + 2);
    frame[data.length + 2] = (byte) crc[0];
    frame[data.length + 3] = (byte) crc[1];
    out.write(frame, 0, data.length + 4);
    return receive();
  }

  private ByteBuffer receive() throws IOException {
    in.readFully(frame, 0, 3);
    int function = frame[1] & 0xFF;
    int length =
        switch (function) {
          case 1, 2, 3, 4, 23 -> 3 + (frame[2] & 0xFF);
          case 5, 6, 16 -> 6;
          default -> 3;
        };
    in.readFully(frame, 3, length - 1);
    int[] crc = ModbusUtil.calculateCRC(frame, 0, length);
    if (frame[length] != (byte) crc[0] || frame[length + 1] != (byte) crc[1]) {
      throw new IOException(
          "a reply has a wrong CRC; check the baud rate, the parity and the wiring");
    }
    return reply.position(0).limit(length);
  }
}
