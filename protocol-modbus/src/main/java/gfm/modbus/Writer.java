package gfm.modbus;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ReadWriteMultipleRequest;
import com.ghgande.j2mod.modbus.msg.WriteCoilRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import gfm.core.device.LinkException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A write request that is used again and again, and the words that it will carry. */
final class Writer {
  final Block block;
  final int[] words;
  final boolean onlyOnChange;
  private final int[] sent;
  private final Register[] registers;
  private final ModbusRequest request;

  Writer(Block block, int function) {
    this.block = block;
    words = new int[block.count()];
    onlyOnChange = block.isOnlyFaultReset();
    sent = new int[block.count()];
    Arrays.fill(sent, -1);
    registers = new Register[block.count()];
    Arrays.setAll(registers, i -> new SimpleRegister(0));
    if (block.table() == Table.COIL) {
      request = new WriteCoilRequest(block.address(), false);
    } else if (function == 6) {
      request = new WriteSingleRegisterRequest(block.address(), registers[0]);
    } else {
      request = new WriteMultipleRegistersRequest(block.address(), registers);
    }
  }

  boolean hasChanged() {
    return !Arrays.equals(words, sent);
  }

  void write(Connection connection) throws LinkException {
    load();
    if (request instanceof WriteCoilRequest coil) {
      coil.setCoil(words[0] != 0);
    }
    if (!confirms(connection.exchange(request, block))) {
      throw connection.broken("the reply for " + block.describe() + " confirms another write");
    }
    System.arraycopy(words, 0, sent, 0, words.length);
  }

  /** A function 23 request that writes this block's words, once {@link #load}ed, and then reads. */
  ModbusRequest before(Block read) {
    var exchange =
        new ReadWriteMultipleRequest(
            0, read.address(), read.count(), block.address(), block.count());
    exchange.setRegisters(registers);
    return exchange;
  }

  void load() {
    for (int i = 0; i < words.length; i++) {
      registers[i].setValue(words[i]);
    }
  }

  /** The reply repeats the address and, for function 16, the count. */
  private boolean confirms(ByteBuffer data) {
    return data.remaining() >= 2 * Character.BYTES
        && data.getChar() == block.address()
        && (!(request instanceof WriteMultipleRegistersRequest) || data.getChar() == words.length);
  }
}
