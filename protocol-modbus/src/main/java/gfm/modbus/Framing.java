package gfm.modbus;

import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.io.IOException;

/** Sends one request and returns the reply that answers it, never an earlier one's. */
interface Framing {
  ModbusResponse exchange(ModbusRequest request) throws IOException, ModbusIOException;
}
