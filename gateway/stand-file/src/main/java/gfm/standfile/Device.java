package gfm.standfile;

import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.LinkSpec;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.Profile;
import gfm.modbus.ModbusDevice;
import gfm.modbus.map.RegisterMap;
import gfm.modbus.transport.Endpoint;
import gfm.opcua.client.NodeAddress;
import gfm.opcua.client.UaDevice;
import gfm.opcua.security.MessageSecurity;
import gfm.scpi.Dialect;
import gfm.scpi.ScpiDevice;
import gfm.standfile.yaml.ConfigException;
import gfm.standfile.yaml.TextFile;
import gfm.support.Text;
import gfm.udp.UdpDevice;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** A device in the stand file, with its profile. */
public record Device(Link link, Profile profile, Duration timeout) {
  /** How it is reached, and where its points are. */
  public interface Link {
    /** Adds what the stand file only refers to, such as a password. */
    LinkSpec resolve(Stand stand) throws ConfigException;
  }

  /** What opens connections to it. */
  public PointLink.Opener opener(Stand stand, LinkHealth health)
      throws ConfigException, IOException {
    return link.resolve(stand).opener(timeout, health);
  }

  /** Whether a cycle's references go out with the next cycle's read, a period late. */
  public boolean exchanges() {
    return link instanceof Modbus modbus && modbus.map().writeFunction() == 23;
  }

  /** Over OPC UA. */
  public record OpcUa(
      String url, MessageSecurity protection, Optional<Login> login, Map<Point, NodeAddress> nodes)
      implements Link {
    @Override
    public LinkSpec resolve(Stand stand) throws ConfigException {
      String password = login.isPresent() ? login.get().password() : "";
      return new OpcUaAccess(
          this,
          password,
          stand.pkiDirectory(),
          stand.file().toString(),
          stand.opcUa().waivesMissingList());
    }

    @Override
    public String toString() {
      return url;
    }
  }

  private record OpcUaAccess(
      OpcUa server, String password, Path pki, String standFile, boolean waivesMissingList)
      implements LinkSpec {
    @Override
    public PointLink.Opener opener(Duration timeout, LinkHealth health) throws IOException {
      String user = server.login().map(Login::user).orElse("");
      return new UaDevice(
          new UaDevice.Access(
              server.url(),
              server.protection(),
              user,
              () -> password,
              pki,
              standFile,
              false,
              waivesMissingList),
          server.nodes(),
          timeout);
    }

    /** Without the password. */
    @Override
    public String toString() {
      return server.url();
    }
  }

  /** Over UDP. */
  public record Udp(UdpDevice.Spec spec) implements Link, LinkSpec {
    @Override
    public LinkSpec resolve(Stand stand) {
      return this;
    }

    @Override
    public PointLink.Opener opener(Duration timeout, LinkHealth health) {
      return new UdpDevice(spec, timeout, health);
    }

    @Override
    public boolean sendsPackets() {
      return true;
    }

    @Override
    public String toString() {
      return spec.endpoint().toString();
    }
  }

  /** Over SCPI. */
  public record Scpi(String host, int port, Dialect dialect) implements Link, LinkSpec {
    @Override
    public LinkSpec resolve(Stand stand) {
      return this;
    }

    @Override
    public PointLink.Opener opener(Duration timeout, LinkHealth health) {
      return new ScpiDevice(host, port, timeout, dialect, health);
    }

    @Override
    public String toString() {
      return "SCPI " + host + ":" + port;
    }
  }

  /**
   * A user whose password is in an environment variable or a file, and is read only when needed.
   */
  public record Login(String user, String variable, Path file) {
    /** The password. */
    public String password() throws ConfigException {
      try {
        String password =
            variable.isEmpty()
                ? TextFile.read(file).lines().findFirst().orElse("")
                : System.getenv(variable);
        if (password == null) {
          throw new ConfigException(
              "The environment variable "
                  + Text.printable(variable)
                  + " is not set. It must hold the device's password.");
        }
        return password;
      } catch (IOException e) {
        throw new ConfigException(
            file + ": " + e.getMessage() + ". It must hold the device's password.");
      }
    }
  }

  /** Over Modbus. */
  public record Modbus(Endpoint endpoint, int unit, RegisterMap map) implements Link, LinkSpec {
    @Override
    public LinkSpec resolve(Stand stand) {
      return this;
    }

    @Override
    public PointLink.Opener opener(Duration timeout, LinkHealth health) {
      return new ModbusDevice(endpoint, unit, timeout, map, health);
    }

    @Override
    public String toString() {
      return "Modbus " + endpoint + " unit " + unit;
    }
  }
}
