package gfm.simulator.server;

import com.digitalpetri.modbus.serial.server.SerialPortServerTransport;
import com.digitalpetri.modbus.server.ModbusRtuServer;
import com.digitalpetri.modbus.server.ModbusServer;
import com.digitalpetri.modbus.server.ModbusTcpServer;
import com.digitalpetri.modbus.tcp.server.NettyRtuServerTransport;
import com.digitalpetri.modbus.tcp.server.NettyServerTransportConfig;
import com.digitalpetri.modbus.tcp.server.NettyTcpServerTransport;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Serves a register bank, with a different Modbus library from the gateway's. */
public final class ModbusServers {
  private ModbusServers() {}

  /**
   * Listens on a socket for Modbus TCP, or for RTU over TCP. Each reply is sent after the given
   * delay.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the event loop to end.
  public static Closeable tcp(
      RegisterBank bank, String host, int port, boolean rtu, Duration replyDelay)
      throws IOException {
    EventLoopGroup loop =
        new NioEventLoopGroup(1, new DefaultThreadFactory("gfm-stand-modbus", true));
    NettyServerTransportConfig config =
        NettyServerTransportConfig.create(
            builder ->
                builder
                    .setBindAddress(host)
                    .setPort(port)
                    .setEventLoopGroup(loop)
                    .setExecutor(loop)
                    .setPipelineCustomizer(pipeline -> pipeline.addFirst(new Delay(replyDelay))));
    ModbusServer server =
        rtu
            ? ModbusRtuServer.create(new NettyRtuServerTransport(config), bank)
            : ModbusTcpServer.create(new NettyTcpServerTransport(config), bank);
    return start(
        server, () -> loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly());
  }

  /** Answers RTU frames on a serial port. The parity is 0 for none, 1 for odd and 2 for even. */
  public static Closeable serial(
      RegisterBank bank, String device, int baud, int parity, int stopBits) throws IOException {
    var transport =
        SerialPortServerTransport.create(
            builder ->
                builder
                    .setSerialPort(device)
                    .setBaudRate(baud)
                    .setParity(parity)
                    .setStopBits(stopBits == 2 ? 3 : 1));
    return start(ModbusRtuServer.create(transport, bank), () -> {});
  }

  private static Closeable start(ModbusServer server, Runnable release) throws IOException {
    try {
      server.start();
    } catch (Exception e) {
      release.run();
      throw new IOException(e);
    }
    return () -> {
      try {
        server.stop();
      } catch (Exception e) {
        throw new IOException(e);
      } finally {
        release.run();
      }
    };
  }

  private static final class Delay extends ChannelOutboundHandlerAdapter {
    private final long nanos;

    Delay(Duration delay) {
      nanos = delay.toNanos();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The promise carries the result.
    public void write(ChannelHandlerContext context, Object reply, ChannelPromise promise) {
      if (nanos == 0) {
        context.write(reply, promise);
      } else {
        context
            .executor()
            .schedule(() -> context.writeAndFlush(reply, promise), nanos, TimeUnit.NANOSECONDS);
      }
    }
  }
}
