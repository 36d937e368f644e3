package gfm.standfile;

import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.modbus.Endpoint;
import gfm.modbus.RegisterMap;
import gfm.opcua.MessageSecurity;
import gfm.opcua.client.NodeAddress;
import gfm.scpi.Dialect;
import gfm.standfile.yaml.ConfigException;
import gfm.standfile.yaml.TextFile;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** A device in the stand file, with its profile. */
public record Device(Link link, Profile profile, Duration timeout) {
  /** How it is reached, and where its points are. */
  public sealed interface Link {}

  /** Whether a cycle's references go out with the next cycle's read, a period late. */
  public boolean exchanges() {
    return link instanceof Modbus modbus && modbus.map().writeFunction() == 23;
  }

  /** Over OPC UA. */
  public record OpcUa(
      String url, MessageSecurity protection, Optional<Login> login, Map<Point, NodeAddress> nodes)
      implements Link {
    @Override
    public String toString() {
      return url;
    }
  }

  /** Over SCPI. */
  public record Scpi(String host, int port, Dialect dialect) implements Link {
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
  public record Modbus(Endpoint endpoint, int unit, RegisterMap map) implements Link {
    @Override
    public String toString() {
      return "Modbus " + endpoint + " unit " + unit;
    }
  }
}
