package gfm.gateway;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.Profile;
import gfm.modbus.ModbusDevice;
import gfm.opcua.client.UaDevice;
import gfm.scpi.ScpiDevice;
import gfm.standfile.Device;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.monitor.Warnings;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Chooses the adapter for a device. */
public final class Links {
  private Links() {}

  /** What opens connections to one of the stand's devices. */
  public static PointLink.Opener opener(Stand stand, Device device, LinkHealth health)
      throws ConfigException, IOException {
    if (device.link() instanceof Device.Modbus modbus) {
      return new ModbusDevice(
          modbus.endpoint(), modbus.unit(), device.timeout(), modbus.map(), health);
    }
    if (device.link() instanceof Device.Scpi scpi) {
      return new ScpiDevice(scpi.host(), scpi.port(), device.timeout(), scpi.dialect(), health);
    }
    Device.OpcUa opcUa = (Device.OpcUa) device.link();
    String user = opcUa.login().map(Device.Login::user).orElse("");
    String password = opcUa.login().isPresent() ? opcUa.login().get().password() : "";
    return new UaDevice(
        new UaDevice.Access(
            opcUa.url(),
            opcUa.protection(),
            user,
            () -> password,
            stand.pkiDirectory(),
            stand.file().toString()),
        opcUa.nodes(),
        device.timeout());
  }

  /** The same, and the first connection is {@linkplain OutputAtConnection inspected}. */
  static PointLink.Opener inspecting(
      PointLink.Opener opener, Profile profile, Warnings warnings, Consumer<String> unknown) {
    AtomicBoolean inspected = new AtomicBoolean(!profile.has(Point.ENABLE));
    return () -> {
      PointLink link = opener.open();
      try {
        if (!inspected.get()) {
          OutputAtConnection.report(profile, link, warnings, unknown);
        }
      } catch (LinkException e) {
        link.close();
        throw e;
      }
      inspected.set(true);
      return link;
    };
  }
}
