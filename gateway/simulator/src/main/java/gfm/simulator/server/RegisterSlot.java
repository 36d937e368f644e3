package gfm.simulator.server;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A channel's place among a Modbus device's registers.
 *
 * @param table {@code input}, {@code holding}, {@code coil} or {@code discrete}
 * @param type such as {@code uint16} or {@code float32}
 * @param order {@code ABCD}, {@code CDAB}, {@code BADC} or {@code DCBA}
 * @param bit one bit of the value, or −1 for all of it
 */
public record RegisterSlot(
    WireScaling reading, String table, int address, String type, String order, int bit) {
  int words() {
    return Integer.parseInt(type.substring(type.length() - 2)) / 16;
  }

  /** The value's bytes as they go on the wire. A number too large for the type saturates. */
  byte[] bytes(double[] sample) {
    double raw = reading.raw(sample);
    ByteBuffer buffer = ByteBuffer.allocate(8);
    if (type.equals("float32")) {
      buffer.putFloat(4, (float) raw);
    } else if (type.equals("float64")) {
      buffer.putDouble(raw);
    } else if (bit >= 0) {
      buffer.putLong(raw == 0 ? 0 : 1L << bit);
    } else {
      double span = Math.pow(2, 16 * words());
      double low = type.startsWith("u") ? 0 : -span / 2;
      buffer.putLong(Math.round(Math.max(low, Math.min(low + span - 1, raw))));
    }
    return reordered(Arrays.copyOfRange(buffer.array(), 8 - 2 * words(), 8));
  }

  double value(byte[] wire) {
    byte[] bytes = reordered(wire);
    if (type.startsWith("float")) {
      return reading.value(
          bytes.length == 4
              ? ByteBuffer.wrap(bytes).getFloat()
              : ByteBuffer.wrap(bytes).getDouble());
    }
    BigInteger number = type.startsWith("u") ? new BigInteger(1, bytes) : new BigInteger(bytes);
    return reading.value(bit < 0 ? number.doubleValue() : number.testBit(bit) ? 1 : 0);
  }

  /** Converts to or from the wire's byte order. Each of the four orders is its own inverse. */
  private byte[] reordered(byte[] bytes) {
    boolean wordsReversed = order.equals("CDAB") || order.equals("DCBA");
    int byteFlip = order.equals("BADC") || order.equals("DCBA") ? 1 : 0;
    byte[] result = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      int word = wordsReversed ? bytes.length / 2 - 1 - i / 2 : i / 2;
      result[i] = bytes[2 * word + ((i % 2) ^ byteFlip)];
    }
    return result;
  }
}
