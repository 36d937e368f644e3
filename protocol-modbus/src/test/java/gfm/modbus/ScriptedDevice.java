package gfm.modbus;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.modbus.map.DataType;
import gfm.modbus.map.Location;
import gfm.modbus.map.RegisterMap;
import gfm.modbus.map.Table;
import gfm.modbus.map.WordOrder;
import gfm.modbus.transport.Endpoint;
import gfm.support.Threads;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** A Modbus device on loopback whose every byte is written out by hand. */
final class ScriptedDevice implements AutoCloseable {
  /** Decides how the right reply goes out. Requests are numbered from 1 across connections. */
  interface Delivery {
    void send(int number, byte[] reply, OutputStream out) throws Exception;
  }

  /** Chooses the exception that a request gets; 0 is none. */
  interface Exceptions {
    int code(int number, int function, int address);
  }

  volatile Exceptions exceptions = (number, function, address) -> 0;
  final Map<Integer, Integer> registers = new ConcurrentHashMap<>();

  /** Each request's function code and data, in hexadecimal. */
  final Queue<String> requests = new ConcurrentLinkedQueue<>();

  final Queue<Long> requestNanos = new ConcurrentLinkedQueue<>();
  final AtomicInteger connections = new AtomicInteger();
  final LinkHealth health = new LinkHealth();
  volatile Delivery delivery = (number, reply, out) -> out.write(reply);
  private final AtomicInteger count = new AtomicInteger();
  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final boolean rtu;

  ScriptedDevice(boolean rtu) throws IOException {
    this.rtu = rtu;
    Threads.daemon(
            "scripted-device",
            () -> {
              try {
                while (true) {
                  Socket socket = server.accept();
                  connections.incrementAndGet();
                  Threads.daemon("scripted-connection", () -> serve(socket)).start();
                }
              } catch (IOException closed) {
                Thread.currentThread().interrupt();
              }
            })
        .start();
  }

  ScriptedDevice holding(int first, int... words) {
    for (int i = 0; i < words.length; i++) {
      registers.put(first + i, words[i]);
    }
    return this;
  }

  int port() {
    return server.getLocalPort();
  }

  ModbusDevice opener(RegisterMap map, int timeoutMillis) {
    return new ModbusDevice(
        new Endpoint.Tcp("127.0.0.1", server.getLocalPort(), rtu),
        1,
        Duration.ofMillis(timeoutMillis),
        map,
        health);
  }

  static Location word(int address) {
    return Location.of(Table.HOLDING, address, DataType.UINT16, WordOrder.ABCD);
  }

  static double read(PointLink link, Point point) throws LinkException {
    double[] raw = new double[Point.ALL.size()];
    link.read(raw);
    return raw[point.ordinal()];
  }

  private void serve(Socket socket) {
    try (socket) {
      socket.setTcpNoDelay(true);
      var in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
      while (true) {
        byte[] header = in.readNBytes(rtu ? 0 : 6);
        var reply = new ByteArrayOutputStream();
        reply.write(in.readUnsignedByte());
        answer(in, new DataOutputStream(reply));
        byte[] body = reply.toByteArray();
        in.skipNBytes(rtu ? 2 : 0);
        ByteBuffer frame =
            rtu
                ? ByteBuffer.allocate(body.length + 2)
                    .put(body)
                    .putShort(Short.reverseBytes((short) crc(body)))
                : ByteBuffer.allocate(body.length + 6)
                    .put(header, 0, 4)
                    .putShort((short) body.length)
                    .put(body);
        delivery.send(count.incrementAndGet(), frame.array(), socket.getOutputStream());
      }
    } catch (Exception hungUp) {
      Thread.currentThread().interrupt();
    }
  }

  private void answer(DataInputStream in, DataOutputStream reply) throws IOException {
    int function = in.readUnsignedByte();
    requestNanos.add(System.nanoTime());
    int address = in.readUnsignedShort();
    int quantity = in.readUnsignedShort();
    in.skipNBytes(function == 23 ? 4 : 0);
    byte[] data =
        function == 16 || function == 23 ? in.readNBytes(in.readUnsignedByte()) : new byte[0];
    requests.add(
        "%02x %04x %04x %s"
            .formatted(function, address, quantity, HexFormat.of().formatHex(data))
            .strip());
    int refusal = exceptions.code(count.get() + 1, function, address);
    if (refusal != 0) {
      reply.writeByte(function | 0x80);
      reply.writeByte(refusal);
    } else if (function == 6 || function == 16) {
      reply.writeByte(function);
      reply.writeShort(address);
      reply.writeShort(quantity);
    } else if (IntStream.range(address, address + quantity).allMatch(registers::containsKey)) {
      reply.writeByte(function);
      reply.writeByte(2 * quantity);
      for (int i = 0; i < quantity; i++) {
        reply.writeShort(registers.get(address + i));
      }
    } else {
      reply.writeByte(function | 0x80);
      reply.writeByte(2);
    }
  }

  private static int crc(byte[] bytes) {
    int crc = 0xFFFF;
    for (byte each : bytes) {
      crc ^= each & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >>> 1) ^ ((crc & 1) * 0xA001);
      }
    }
    return crc;
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
