package gfm.modbus;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ReadCoilsRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputDiscretesRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import gfm.cycle.device.LinkException;
import gfm.modbus.map.Block;
import gfm.modbus.map.Table;
import java.nio.ByteBuffer;

/** A reusable read request, and the register values from its last reply. */
final class BlockReader {
  final Block block;
  final int[] words;
  private final Request request;

  BlockReader(Block block) {
    this.block = block;
    words = new int[block.count()];
    request = new Request(message(block));
  }

  static ModbusRequest message(Block block) {
    return switch (block.table()) {
      case INPUT -> new ReadInputRegistersRequest(block.address(), block.count());
      case HOLDING -> new ReadMultipleRegistersRequest(block.address(), block.count());
      case COIL -> new ReadCoilsRequest(block.address(), block.count());
      case DISCRETE -> new ReadInputDiscretesRequest(block.address(), block.count());
    };
  }

  int[] read(Connection connection) throws LinkException {
    accept(connection.exchange(request, block), connection);
    return words;
  }

  /**
   * Parses a reply's data: a byte count, followed by registers or by bits, least significant first.
   */
  void accept(ByteBuffer data, Connection connection) throws LinkException {
    boolean bits = block.table() == Table.COIL || block.table() == Table.DISCRETE;
    int bytes = bits ? (words.length + 7) / 8 : 2 * words.length;
    int announced = data.get() & 0xFF;
    if (announced != bytes) {
      throw connection.broken(Framing.wrongByteCount(announced, bytes));
    }
    for (int i = 0; i < words.length; i++) {
      words[i] = bits ? (data.get(data.position() + i / 8) >> (i % 8)) & 1 : data.getChar();
    }
  }
}
