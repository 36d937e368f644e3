package gfm.modbus;

import com.ghgande.j2mod.modbus.msg.ReadWriteMultipleRequest;
import com.ghgande.j2mod.modbus.msg.WriteCoilRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import gfm.cycle.device.LinkException;
import gfm.modbus.map.Block;
import gfm.modbus.map.Table;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;

/** A reusable write request, and the register values that it will send. */
final class BlockWriter {
  private static final int WRITE_ONE_REGISTER = 6;
  private static final int WRITE_REGISTERS = 16;

  final Block block;
  final int[] words;
  final boolean onlyOnChange;
  private final int[] sent;
  private final Request request;

  BlockWriter(Block block, int function) {
    this.block = block;
    words = new int[block.count()];
    onlyOnChange = block.isOnlyFaultReset();
    sent = new int[block.count()];
    Arrays.fill(sent, -1);
    if (block.table() == Table.COIL) {
      request = new Request(new WriteCoilRequest(block.address(), false));
    } else if (function == WRITE_ONE_REGISTER) {
      request = new Request(new WriteSingleRegisterRequest(block.address(), new SimpleRegister(0)));
    } else {
      request = new Request(new WriteMultipleRegistersRequest(block.address(), blankRegisters()));
    }
  }

  boolean hasChanged() {
    return !Arrays.equals(words, sent);
  }

  void write(Connection connection) throws LinkException {
    request.carry(words);
    if (!confirms(connection.exchange(request, block))) {
      throw connection.broken(
          "the reply for " + block.describe() + " does not match the write request");
    }
    System.arraycopy(words, 0, sent, 0, words.length);
  }

  /** A function 23 request that writes this block, and then reads another. */
  Request before(Block read) {
    var exchange =
        new ReadWriteMultipleRequest(
            0, read.address(), read.count(), block.address(), block.count());
    exchange.setRegisters(blankRegisters());
    return new Request(exchange);
  }

  private Register[] blankRegisters() {
    return Stream.generate(() -> new SimpleRegister(0))
        .limit(block.count())
        .toArray(Register[]::new);
  }

  /** The reply repeats the address and, for function 16, the count. */
  private boolean confirms(ByteBuffer data) {
    return data.remaining() >= 2 * Character.BYTES
        && data.getChar() == block.address()
        && (request.function != WRITE_REGISTERS || data.getChar() == words.length);
  }
}
