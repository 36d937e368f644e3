package gfm.modbus;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.WriteCoilRequest;

/**
 * A request that j2mod has encoded once. Its values are changed in place, so it leaves no garbage.
 */
final class Request {
  private static final int COIL_ON = 0xFF00;

  final int function;

  /** All that follows the function code. */
  final byte[] data;

  private final boolean coil;

  Request(ModbusRequest request) {
    function = request.getFunctionCode();
    data = request.getMessage();
    coil = request instanceof WriteCoilRequest;
  }

  /** Sets what a write carries. Functions 5, 6, 16 and 23 all end with it. */
  void carry(int[] words) {
    int at = data.length - 2 * words.length;
    for (int word : words) {
      int value = coil && word != 0 ? COIL_ON : word;
      data[at++] = (byte) (value >> 8);
      data[at++] = (byte) value;
    }
  }
}
