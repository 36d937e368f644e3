package gfm.gateway.virtual;

import gfm.control.Bases;
import gfm.core.Clock;
import gfm.core.Parts;
import gfm.core.Text;
import gfm.core.device.Point;
import gfm.core.device.Profile;
import gfm.core.device.Scaling;
import gfm.gateway.config.Device;
import gfm.gateway.config.Stand;
import gfm.gateway.yaml.ConfigException;
import gfm.modbus.Endpoint;
import gfm.simulator.Channel;
import gfm.simulator.ModbusServers;
import gfm.simulator.Reading;
import gfm.simulator.RegisterBank;
import gfm.simulator.StandModel;
import gfm.simulator.VirtualDevice;
import gfm.simulator.VirtualStand;
import java.io.IOException;
import java.time.Duration;

/** The virtual stand, served at the addresses and through the profiles that a stand file names. */
public final class VirtualSite implements AutoCloseable {
  private final VirtualStand stand;
  private final Parts servers = new Parts();

  /** Starts its servers. */
  public VirtualSite(Stand file, Clock clock) throws ConfigException, IOException {
    stand = physics(file, clock);
    try {
      serve(
          file.requireInverter(),
          stand,
          Duration.ofNanos(Math.round(1e9 * file.simulation().replyDelaySeconds())));
    } catch (IOException e) {
      servers.close();
      throw e;
    }
  }

  /** The stand without any server, on a clock that may be virtual. */
  public static VirtualStand physics(Stand file, Clock clock) throws ConfigException {
    Profile profile = file.requireInverter().profile();
    Stand.Simulation simulation = file.simulation();
    Bases bases = file.settings().bases();
    StandModel.Watchdog watchdog =
        switch (profile.heartbeat()) {
          case NONE -> StandModel.Watchdog.NONE;
          case COUNTER, TOGGLE -> StandModel.Watchdog.HEARTBEAT_CHANGES;
          case CONSTANT -> StandModel.Watchdog.HEARTBEAT_WRITTEN;
          case CONTROL_WORD -> StandModel.Watchdog.ENABLE_WRITTEN;
        };
    var stand =
        new VirtualStand(
            new StandModel(
                bases.powerVa(),
                bases.voltageVolts(),
                bases.frequencyHz(),
                simulation.line().resistancePu(),
                simulation.line().reactancePu(),
                simulation.dynamicLine(),
                simulation.lagSeconds(),
                simulation.delaySeconds(),
                simulation.noisePu(),
                simulation.refreshSeconds(),
                simulation.seed(),
                new StandModel.Firmware(
                    profile.has(Point.BREAKER),
                    profile.has(Point.COMMIT),
                    profile.has(Point.ENABLE),
                    watchdog,
                    simulation.watchdogSeconds())),
            clock::nanos);
    stand.setGridVoltage(simulation.grid().voltage());
    stand.setGridFrequency(simulation.grid().frequency());
    return stand;
  }

  /** How a point of the profile appears on the virtual device. */
  static Reading reading(Profile profile, Point point) {
    Scaling scaling = profile.scaling(point);
    boolean flag =
        point.kind() == Point.Kind.FLAG
            || (point == Point.HEARTBEAT && profile.heartbeat() != Profile.Heartbeat.COUNTER);
    return new Reading(
        Channel.valueOf(point.name()),
        scaling.gain(),
        scaling.offset(),
        flag,
        scaling.trueValue(),
        scaling.falseValue());
  }

  public VirtualStand stand() {
    return stand;
  }

  private void serve(Device device, VirtualDevice served, Duration replyDelay) throws IOException {
    Device.Modbus modbus = (Device.Modbus) device.link();
    RegisterBank bank = VirtualRegisters.bank(served, modbus, device.profile(), stand.model());
    try {
      if (modbus.endpoint() instanceof Endpoint.Serial serial) {
        servers.add(
            ModbusServers.serial(
                bank,
                serial.device(),
                serial.baud(),
                serial.parity().ordinal(),
                serial.stopBits()));
      } else {
        Endpoint.Tcp tcp = (Endpoint.Tcp) modbus.endpoint();
        servers.add(ModbusServers.tcp(bank, tcp.host(), tcp.port(), tcp.rtu(), replyDelay));
      }
    } catch (IOException e) {
      throw new IOException(
          "The virtual stand cannot listen on " + modbus.endpoint() + ": " + Text.reason(e));
    }
  }

  @Override
  public void close() {
    servers.close();
  }
}
