package gfm.modbus;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.WriteCoilRequest;

/**
 * A request that j2mod encodes once. Its values are then changed in place, so sending it allocates
 * nothing.
 */
final class Request {
  private static final int COIL_ON = 0xFF00;

  final int function;

  /** The bytes after the function code. */
  final byte[] data;

  private final boolean coil;

  Request(ModbusRequest request) {
    function = request.getFunctionCode();
    data = request.getMessage();
    coil = request instanceof WriteCoilRequest;
  }

  /**
   * Sets the values to write. In functions 5, 6, 16 and 23 they are the last bytes of the request.
   */
  void carry(int[] words) {
    int at = data.length - 2 * words.length;
    for (int word : words) {
      int value = coil && word != 0 ? COIL_ON : word;
      data[at++] = (byte) (value >> 8);
      data[at++] = (byte) value;
    }
  }
}
