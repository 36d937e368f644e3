package gfm.modbus;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadCoilsRequest;
import com.ghgande.j2mod.modbus.msg.ReadCoilsResponse;
import com.ghgande.j2mod.modbus.msg.ReadInputDiscretesRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputDiscretesResponse;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersResponse;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.msg.ReadWriteMultipleResponse;
import com.ghgande.j2mod.modbus.util.BitVector;
import gfm.core.device.LinkException;

/** A read request that is used again and again, and the words of its last reply. */
final class Reader {
  final Block block;
  final int[] words;
  private final ModbusRequest request;

  Reader(Block block) {
    this.block = block;
    words = new int[block.count()];
    request =
        switch (block.table()) {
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

  void accept(ModbusResponse response, Connection connection) throws LinkException {
    if (response instanceof ReadInputRegistersResponse reply
        && reply.getByteCount() == 2 * words.length) {
      for (int i = 0; i < words.length; i++) {
        words[i] = reply.getRegisterValue(i);
      }
    } else if (response instanceof ReadMultipleRegistersResponse reply
        && reply.getByteCount() == 2 * words.length) {
      for (int i = 0; i < words.length; i++) {
        words[i] = reply.getRegisterValue(i);
      }
    } else if (response instanceof ReadWriteMultipleResponse reply
        && reply.getByteCount() == 2 * words.length) {
      for (int i = 0; i < words.length; i++) {
        words[i] = reply.getRegisterValue(i);
      }
    } else if (response instanceof ReadCoilsResponse reply && fits(reply.getCoils())) {
      copy(reply.getCoils());
    } else if (response instanceof ReadInputDiscretesResponse reply && fits(reply.getDiscretes())) {
      copy(reply.getDiscretes());
    } else {
      throw connection.broken("the reply for " + block.describe() + " has the wrong length");
    }
  }

  private boolean fits(BitVector bits) {
    return bits.byteSize() == (words.length + 7) / 8;
  }

  private void copy(BitVector bits) {
    for (int i = 0; i < words.length; i++) {
      words[i] = bits.getBit(i) ? 1 : 0;
    }
  }
}
