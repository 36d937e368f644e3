package gfm.rig;

import gfm.control.Bases;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.cycle.device.Scaling;
import gfm.modbus.transport.Endpoint;
import gfm.opcua.pki.OwnCertificate;
import gfm.opcua.security.MessageSecurity;
import gfm.opcua.security.PssProvider;
import gfm.simulator.Channel;
import gfm.simulator.StandModel;
import gfm.simulator.VirtualDevice;
import gfm.simulator.VirtualGrid;
import gfm.simulator.VirtualStand;
import gfm.simulator.server.ChromaEmulator;
import gfm.simulator.server.ModbusServers;
import gfm.simulator.server.RegisterBank;
import gfm.simulator.server.ScpiServer;
import gfm.simulator.server.UaDeviceServer;
import gfm.simulator.server.UaVariables;
import gfm.simulator.server.WireScaling;
import gfm.standfile.ClearPasswordLink;
import gfm.standfile.Device;
import gfm.standfile.SimulatedMistake;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Clock;
import gfm.support.CloseStack;
import gfm.support.Text;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/** The virtual stand, served at the addresses and through the profiles that a stand file names. */
public final class VirtualSite implements AutoCloseable {
  private final VirtualStand stand;
  private final VirtualGrid grid;
  private final CloseStack servers = new CloseStack();

  /** Starts its servers. */
  public VirtualSite(Stand file, Clock clock) throws ConfigException, IOException {
    this(file, physics(file, clock::nanos));
  }

  /** Starts the servers for a converter of the stand, which may be one of several. */
  private VirtualSite(Stand file, VirtualStand stand) throws ConfigException, IOException {
    this.stand = stand;
    grid = new VirtualGrid(stand);
    try {
      serve(file, file.requireInverter(), stand, file.simulation().mistake());
      if (file.grid().isPresent()) {
        serve(file, file.grid().get().device(), grid, SimulatedMistake.NONE);
      }
    } catch (ConfigException | IOException e) {
      servers.close();
      throw e;
    }
  }

  /** The stand without any server, on a clock that may be virtual. */
  public static VirtualStand physics(Stand file, LongSupplier nanos) throws ConfigException {
    var stand = new VirtualStand(model(file), nanos);
    stand.setGridVoltage(file.simulation().grid().voltage());
    stand.setGridFrequency(file.simulation().grid().frequency());
    if (file.settings().islanding().breakerAtGrid()) {
      stand.placeBreakerAtGrid();
    }
    return stand;
  }

  /**
   * Serves each file's converter, all on the load and the grid of the first. The stack gets the
   * servers.
   */
  public static List<VirtualStand> serveTogether(List<Stand> files, Clock clock, CloseStack opened)
      throws ConfigException, IOException {
    List<VirtualStand> converters = new ArrayList<>();
    for (Stand file : files) {
      VirtualStand converter =
          converters.isEmpty()
              ? physics(file, clock::nanos)
              : join(files.get(0), converters.get(0), file);
      converters.add(opened.add(new VirtualSite(file, converter)).stand());
    }
    return converters;
  }

  /**
   * Adds the second file's converter and line to the stand of the first, whose load and grid they
   * share.
   */
  static VirtualStand join(Stand first, VirtualStand stand, Stand file) throws ConfigException {
    if (first.settings().islanding().breakerAtGrid()
        || file.settings().islanding().breakerAtGrid()) {
      throw new ConfigException(
          file.file()
              + ": converters that share a stand must have their breakers at the converter.");
    }
    try {
      return stand.addConverter(model(file));
    } catch (IllegalArgumentException e) {
      throw new ConfigException(file.file() + ": " + e.getMessage() + ".");
    }
  }

  private static StandModel model(Stand file) throws ConfigException {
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
    return new StandModel(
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
            simulation.watchdogSeconds()),
        simulation.imperfections());
  }

  /** How a point of the profile appears on the virtual device. */
  static WireScaling reading(Profile profile, Point point, SimulatedMistake mistake) {
    Scaling scaling = profile.scaling(point);
    boolean flag =
        point.kind() == Point.Kind.FLAG
            || (point == Point.HEARTBEAT && profile.heartbeat() != Profile.Heartbeat.COUNTER);
    return new WireScaling(
        Channel.valueOf(mistake.wiredTo(point).name()),
        scaling.gain() / mistake.factor(point),
        scaling.offset(),
        flag,
        scaling.trueValue(),
        scaling.falseValue());
  }

  public VirtualStand stand() {
    return stand;
  }

  private void serve(Stand file, Device device, VirtualDevice served, SimulatedMistake mistake)
      throws ConfigException, IOException {
    Duration replyDelay = Duration.ofNanos(Math.round(1e9 * file.simulation().replyDelaySeconds()));
    try {
      if (device.link() instanceof Device.Modbus modbus) {
        RegisterBank bank =
            VirtualRegisters.bank(served, modbus, device.profile(), stand.model(), mistake);
        if (modbus.endpoint() instanceof Endpoint.Tcp tcp) {
          servers.add(ModbusServers.tcp(bank, tcp.host(), tcp.port(), tcp.rtu(), replyDelay));
        } else if (modbus.endpoint() instanceof Endpoint.Serial serial) {
          servers.add(
              ModbusServers.serial(
                  bank,
                  serial.device(),
                  serial.baud(),
                  serial.parity().ordinal(),
                  serial.stopBits()));
        }
      } else if (device.link() instanceof Device.Scpi scpi) {
        servers.add(new ScpiServer(new ChromaEmulator(grid), scpi.host(), scpi.port()));
      } else if (device.link() instanceof Device.Udp udp) {
        servers.add(VirtualPackets.serve(file, udp.spec(), device.profile(), served, mistake));
      } else if (device.link() instanceof Device.OpcUa opcUa) {
        serveOpcUa(file, opcUa, device.profile(), served, mistake);
      } else if (device.link() instanceof ClearPasswordLink clear) {
        serveOpcUa(file, clear.server(), device.profile(), served, mistake);
      } else {
        throw new IOException("it has no server for this kind of link");
      }
    } catch (IOException e) {
      throw new IOException(
          "The virtual stand cannot serve " + device.link() + ": " + Text.reason(e));
    }
  }

  private void serveOpcUa(
      Stand file,
      Device.OpcUa link,
      Profile profile,
      VirtualDevice served,
      SimulatedMistake mistake)
      throws ConfigException, IOException {
    PssProvider.register();
    // It keeps its certificate, as a real device does, so the gateway has to trust it only once.
    OwnCertificate own =
        OwnCertificate.load(file.pkiDirectory().resolve("virtual-device"), List.of());
    List<UaVariables.Variable> variables =
        link.nodes().entrySet().stream()
            .map(
                node ->
                    new UaVariables.Variable(
                        reading(profile, node.getKey(), mistake),
                        node.getValue().namespace(),
                        node.getValue().identifier(),
                        node.getValue().bit(),
                        node.getValue().index()))
            .toList();
    Map<String, String> passwords =
        link.login().isPresent()
            ? Map.of(link.login().get().user(), link.login().get().password())
            : Map.of();
    servers.add(
        new UaDeviceServer(
            served,
            variables,
            URI.create(link.url()),
            own.keys(),
            own.certificate(),
            link.protection() == MessageSecurity.NONE,
            passwords));
  }

  @Override
  public void close() {
    servers.close();
  }
}
