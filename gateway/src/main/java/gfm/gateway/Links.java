package gfm.gateway;

import gfm.core.Warning;
import gfm.core.device.LinkException;
import gfm.core.device.LinkHealth;
import gfm.core.device.Point;
import gfm.core.device.PointLink;
import gfm.core.device.Profile;
import gfm.core.device.ProfiledInverter;
import gfm.core.monitor.Warnings;
import gfm.gateway.config.Device;
import gfm.modbus.ModbusDevice;
import java.util.concurrent.atomic.AtomicBoolean;

/** Chooses the adapter for a device. */
public final class Links {
  private Links() {}

  public static PointLink.Opener opener(Device device, LinkHealth health) {
    Device.Modbus modbus = (Device.Modbus) device.link();
    return new ModbusDevice(
        modbus.endpoint(), modbus.unit(), device.timeout(), modbus.map(), health);
  }

  /** The same, and warns if the first connection finds the inverter's output on. */
  static PointLink.Opener inspecting(PointLink.Opener opener, Profile profile, Warnings warnings) {
    AtomicBoolean inspected = new AtomicBoolean(!profile.has(Point.ENABLE));
    return () -> {
      PointLink link = opener.open();
      try {
        if (!inspected.get() && ProfiledInverter.isEnabled(profile, link)) {
          warnings.raise(
              Warning.FOUND_ENABLED,
              "its output was on when the daemon connected, and is being turned off.");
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
