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

  /** The length of a normal reply: the unit, the function and the data. */
  final int replyBytes;

  private final boolean coil;

  /** Whether only the arrival of a reply matters; see {@link OwedReplies#marker}. */
  final boolean isMarker;

  Request(ModbusRequest request) {
    this(request, false);
  }

  Request(ModbusRequest request, boolean isMarker) {
    this.isMarker = isMarker;
    function = request.getFunctionCode();
    data = request.getMessage();
    coil = request instanceof WriteCoilRequest;
    replyBytes =
        switch (function) {
          case 1, 2 -> 3 + (word(2) + 7) / 8;
          case 3, 4, 23 -> 3 + 2 * word(2);
          default -> 6;
        };
  }

  /** The first address that it reads or, if it only writes, the first that it writes. */
  int address() {
    return word(0);
  }

  boolean writes() {
    return function > 4;
  }

  private int word(int at) {
    return (data[at] & 0xFF) << 8 | (data[at + 1] & 0xFF);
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
