package gfm.modbus;

import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.io.ModbusTCPTransport;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import gfm.core.device.LinkHealth;
import java.io.IOException;

/**
 * Modbus TCP through j2mod's transport. Its transaction class is left out: that shares one id among
 * all connections, reuses the id after a time-out, and sleeps and reconnects on the caller's
 * thread.
 */
final class TcpFraming implements Framing {
  private static final int MOST_STRAYS = 8;

  private final ModbusTCPTransport transport;
  private final LinkHealth health;
  private int id;

  TcpFraming(SocketWire wire, LinkHealth health) {
    transport = new ModbusTCPTransport(wire);
    this.health = health;
  }

  @Override
  public ModbusResponse exchange(ModbusRequest request) throws IOException, ModbusIOException {
    id = (id + 1) & 0x7FFF;
    request.setTransactionID(id);
    transport.writeRequest(request);
    for (int strays = 0; strays < MOST_STRAYS; strays++) {
      ModbusResponse response = transport.readResponse();
      if (response.getTransactionID() == id && response.getProtocolID() == 0) {
        return response;
      }
      health.countStrayReply();
    }
    throw new IOException("its replies carry the wrong transaction id");
  }
}
