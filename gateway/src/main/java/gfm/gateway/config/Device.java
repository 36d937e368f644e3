package gfm.gateway.config;

import gfm.core.device.Profile;
import gfm.modbus.Endpoint;
import gfm.modbus.RegisterMap;
import java.time.Duration;

/** A device in the stand file, with its profile. */
public record Device(Link link, Profile profile, Duration timeout) {
  /** How it is reached, and where its points are. */
  public sealed interface Link {}

  /** Whether a cycle's references go out with the next cycle's read, a period late. */
  public boolean exchanges() {
    return link instanceof Modbus modbus && modbus.map().writeFunction() == 23;
  }

  /** Over Modbus. */
  public record Modbus(Endpoint endpoint, int unit, RegisterMap map) implements Link {
    @Override
    public String toString() {
      return "Modbus " + endpoint + " unit " + unit;
    }
  }
}
