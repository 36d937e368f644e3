package gfm.simulator.server;

import com.digitalpetri.modbus.ExceptionCode;
import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.exceptions.UnknownUnitIdException;
import com.digitalpetri.modbus.pdu.ModbusRequestPdu;
import com.digitalpetri.modbus.pdu.ReadCoilsRequest;
import com.digitalpetri.modbus.pdu.ReadCoilsResponse;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsRequest;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsResponse;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersResponse;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadInputRegistersResponse;
import com.digitalpetri.modbus.pdu.ReadWriteMultipleRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadWriteMultipleRegistersResponse;
import com.digitalpetri.modbus.pdu.WriteMultipleRegistersRequest;
import com.digitalpetri.modbus.pdu.WriteMultipleRegistersResponse;
import com.digitalpetri.modbus.pdu.WriteSingleCoilRequest;
import com.digitalpetri.modbus.pdu.WriteSingleCoilResponse;
import com.digitalpetri.modbus.pdu.WriteSingleRegisterRequest;
import com.digitalpetri.modbus.pdu.WriteSingleRegisterResponse;
import com.digitalpetri.modbus.server.ModbusRequestContext;
import com.digitalpetri.modbus.server.ModbusServices;
import gfm.simulator.Channel;
import gfm.simulator.VirtualDevice;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;

/**
 * Answers Modbus requests for a virtual device. Each read returns one sample, and each write is
 * atomic.
 */
public final class RegisterBank implements ModbusServices {
  /** A register whose value never changes, such as a scale factor. */
  public record Constant(String table, int address, int value) {}

  private static final String HOLDING = "holding";

  private final VirtualDevice device;
  private final int unit;
  private final List<RegisterSlot> slots;
  private final List<Constant> constants;

  /**
   * Unused addresses between a table's first and last register read as zero. Addresses outside that
   * range are refused.
   */
  public RegisterBank(
      VirtualDevice device, int unit, List<RegisterSlot> slots, List<Constant> constants) {
    this.device = device;
    this.unit = unit;
    this.slots = List.copyOf(slots);
    this.constants = List.copyOf(constants);
  }

  @Override
  public ReadInputRegistersResponse readInputRegisters(
      ModbusRequestContext context, int unitId, ReadInputRegistersRequest request)
      throws ModbusResponseException, UnknownUnitIdException {
    return new ReadInputRegistersResponse(
        read(unitId, request, "input", request.address(), request.quantity()));
  }

  @Override
  public ReadHoldingRegistersResponse readHoldingRegisters(
      ModbusRequestContext context, int unitId, ReadHoldingRegistersRequest request)
      throws ModbusResponseException, UnknownUnitIdException {
    return new ReadHoldingRegistersResponse(
        read(unitId, request, HOLDING, request.address(), request.quantity()));
  }

  @Override
  public ReadCoilsResponse readCoils(
      ModbusRequestContext context, int unitId, ReadCoilsRequest request)
      throws ModbusResponseException, UnknownUnitIdException {
    return new ReadCoilsResponse(
        packed(read(unitId, request, "coil", request.address(), request.quantity())));
  }

  @Override
  public ReadDiscreteInputsResponse readDiscreteInputs(
      ModbusRequestContext context, int unitId, ReadDiscreteInputsRequest request)
      throws ModbusResponseException, UnknownUnitIdException {
    return new ReadDiscreteInputsResponse(
        packed(read(unitId, request, "discrete", request.address(), request.quantity())));
  }

  @Override
  public WriteSingleCoilResponse writeSingleCoil(
      ModbusRequestContext context, int unitId, WriteSingleCoilRequest request)
      throws ModbusResponseException, UnknownUnitIdException {
    write(
        unitId,
        request,
        "coil",
        request.address(),
        new byte[] {0, (byte) (request.value() == 0 ? 0 : 1)});
    return new WriteSingleCoilResponse(request.address(), request.value());
  }

  @Override
  public WriteSingleRegisterResponse writeSingleRegister(
      ModbusRequestContext context, int unitId, WriteSingleRegisterRequest request)
      throws ModbusResponseException, UnknownUnitIdException {
    write(
        unitId,
        request,
        HOLDING,
        request.address(),
        new byte[] {(byte) (request.value() >> 8), (byte) request.value()});
    return new WriteSingleRegisterResponse(request.address(), request.value());
  }

  @Override
  public WriteMultipleRegistersResponse writeMultipleRegisters(
      ModbusRequestContext context, int unitId, WriteMultipleRegistersRequest request)
      throws ModbusResponseException, UnknownUnitIdException {
    write(unitId, request, HOLDING, request.address(), request.values());
    return new WriteMultipleRegistersResponse(request.address(), request.quantity());
  }

  @Override
  public ReadWriteMultipleRegistersResponse readWriteMultipleRegisters(
      ModbusRequestContext context, int unitId, ReadWriteMultipleRegistersRequest request)
      throws ModbusResponseException, UnknownUnitIdException {
    write(unitId, request, HOLDING, request.writeAddress(), request.values());
    return new ReadWriteMultipleRegistersResponse(
        read(unitId, request, HOLDING, request.readAddress(), request.readQuantity()));
  }

  private byte[] read(int unitId, ModbusRequestPdu request, String table, int address, int count)
      throws ModbusResponseException, UnknownUnitIdException {
    requireAddressed(unitId);
    if (count < 1 || count > 125) {
      throw refusal(request, ExceptionCode.ILLEGAL_DATA_VALUE);
    }
    double[] sample = device.sample();
    byte[] bytes = new byte[2 * count];
    IntSummaryStatistics mapped = new IntSummaryStatistics();
    for (RegisterSlot slot : slots) {
      if (slot.table().equals(table)) {
        copyOverlap(slot.bytes(sample), slot.address() - address, bytes);
        mapped.accept(slot.address());
        mapped.accept(slot.address() + slot.words() - 1);
      }
    }
    for (Constant constant : constants) {
      if (constant.table().equals(table)) {
        copyOverlap(
            new byte[] {(byte) (constant.value() >> 8), (byte) constant.value()},
            constant.address() - address,
            bytes);
        mapped.accept(constant.address());
      }
    }
    if (address < mapped.getMin() || address + count - 1 > mapped.getMax()) {
      throw refusal(request, ExceptionCode.ILLEGAL_DATA_ADDRESS);
    }
    return bytes;
  }

  private void write(int unitId, ModbusRequestPdu request, String table, int address, byte[] bytes)
      throws ModbusResponseException, UnknownUnitIdException {
    requireAddressed(unitId);
    Map<Channel, Double> values = new EnumMap<>(Channel.class);
    BitSet writtenBytes = new BitSet();
    for (RegisterSlot slot : slots) {
      int from = 2 * (slot.address() - address);
      int to = from + 2 * slot.words();
      Channel channel = slot.reading().channel();
      if (slot.table().equals(table)
          && channel.compareTo(Channel.FREQUENCY_REF) >= 0
          && from >= 0
          && to <= bytes.length) {
        values.put(channel, slot.value(Arrays.copyOfRange(bytes, from, to)));
        writtenBytes.set(from, to);
      }
    }
    // Refuse the whole write if it covers half a value, a measurement or an unused register.
    if (writtenBytes.cardinality() != bytes.length) {
      throw refusal(request, ExceptionCode.ILLEGAL_DATA_ADDRESS);
    }
    if (!values.values().stream().allMatch(Double::isFinite)) {
      throw refusal(request, ExceptionCode.ILLEGAL_DATA_VALUE);
    }
    device.apply(values);
  }

  /** The server leaves a request for an unknown unit unanswered. */
  private void requireAddressed(int unitId) throws UnknownUnitIdException {
    if ((unitId & 0xFF) != unit || !device.isReachable()) {
      throw new UnknownUnitIdException(unitId);
    }
  }

  private static void copyOverlap(byte[] value, int register, byte[] into) {
    for (int i = Math.max(0, -2 * register);
        i < value.length && 2 * register + i < into.length;
        i++) {
      into[2 * register + i] |= value[i];
    }
  }

  private static byte[] packed(byte[] words) {
    BitSet bits = new BitSet();
    for (int i = 0; i < words.length / 2; i++) {
      bits.set(i, words[2 * i + 1] != 0);
    }
    return Arrays.copyOf(bits.toByteArray(), (words.length / 2 + 7) / 8);
  }

  private static ModbusResponseException refusal(ModbusRequestPdu request, ExceptionCode code) {
    return new ModbusResponseException(request.getFunctionCode(), code.getCode());
  }
}
