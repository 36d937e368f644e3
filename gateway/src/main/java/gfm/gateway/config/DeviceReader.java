package gfm.gateway.config;

import gfm.control.ReferenceLimits;
import gfm.core.Text;
import gfm.core.device.MeasurementSet;
import gfm.core.device.Point;
import gfm.core.device.Profile;
import gfm.gateway.yaml.Bounds;
import gfm.gateway.yaml.Dimension;
import gfm.gateway.yaml.Faults;
import gfm.gateway.yaml.Section;
import gfm.gateway.yaml.Value;
import gfm.gateway.yaml.YamlFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Reads a device's section and its profile, and checks them against the rest of the stand. */
final class DeviceReader {
  private static final String NO_HEARTBEAT = "no-heartbeat";
  private static final String NO_ENABLE = "no-enable";

  /** A period within this share of half a grid cycle from a multiple of it aliases. */
  private static final double ALIASING = 0.02;

  private final PerUnit units;
  private final Faults faults;

  DeviceReader(PerUnit units, Faults faults) {
    this.units = units;
    this.faults = faults;
  }

  Optional<Device> inverter(
      Section section, Value period, double periodSeconds, ReferenceLimits references) {
    int before = faults.count();
    DeviceUrl url =
        section
            .required("url", "modbus-tcp://127.0.0.1:5020")
            .parsed(DeviceUrl::parse, DeviceUrl.EXAMPLE);
    int unit =
        (int)
            section
                .get("unit")
                .integer(
                    1,
                    url.scheme() == DeviceUrl.Scheme.MODBUS_TCP ? 0 : 1,
                    url.scheme() == DeviceUrl.Scheme.MODBUS_TCP ? 255 : 247);
    Duration timeout =
        duration(
            section
                .get("timeout")
                .quantity(
                    Dimension.TIME, Math.max(0.05, periodSeconds), Bounds.between(0.001, 60)));
    List<String> risks =
        section.get("accept-risks").items().stream()
            .map(risk -> risk.choice(List.of(NO_HEARTBEAT, NO_ENABLE), word -> word, ""))
            .toList();
    Optional<Section> file =
        profileFile(section.required("profile", "profiles/reference-inverter.yaml"));
    if (file.isEmpty()) {
      return Optional.empty();
    }
    ProfileReader reader = new ProfileReader(file.get(), units);
    RegisterMapReader registers = new RegisterMapReader(file.get(), faults);
    Profile profile = reader.inverter(registers::locate, registers.isSunSpec());
    var link = new Device.Modbus(url.modbusEndpoint(), unit, registers.map());
    if (faults.count() == before) {
      checkRisks(section, profile, risks);
      checkSampling(period, periodSeconds, profile);
      registers.checkFlags(profile);
      registers.checkFit(
          profile, Point.FREQUENCY_REF, references.frequency(), units.bases().frequencyHz(), "Hz");
      registers.checkFit(
          profile, Point.VOLTAGE_REF, references.voltage(), units.bases().voltageVolts(), "V");
      double least = link.map().leastCycleSeconds(link.endpoint());
      if (least > periodSeconds) {
        period.fault(
            "one cycle's requests need at least "
                + Text.number(1e3 * least, 3)
                + " ms on this link. Lengthen the period, raise the baud rate, or bring the points together.");
      }
    }
    return Optional.of(new Device(link, profile, timeout));
  }

  private Optional<Section> profileFile(Value value) {
    Path path = value.path("");
    if (value.text("").isEmpty()) {
      return Optional.empty();
    }
    if (!Files.isRegularFile(path)) {
      value.fault(
          "there is no file "
              + Text.printable(path.toString())
              + ". Paths are relative to the stand file; `gfm init` writes profiles to start from.");
      return Optional.empty();
    }
    return YamlFile.read(path, faults);
  }

  private static void checkRisks(Section section, Profile profile, List<String> risks) {
    if (!profile.abilities().writes()) {
      return;
    }
    Value where = section.get("profile");
    if (profile.heartbeat() == Profile.Heartbeat.NONE && !risks.contains(NO_HEARTBEAT)) {
      where.fault(
          "the profile can write but has no heartbeat, so nothing stops the inverter if the gateway dies. Add a heartbeat point, or acknowledge the risk with `accept-risks: [no-heartbeat]` under inverter.");
    }
    if (!profile.has(Point.ENABLE) && !risks.contains(NO_ENABLE)) {
      where.fault(
          "the profile has no enable point, so the gateway can stop the inverter only by letting its heartbeat lapse. Add one, or acknowledge the risk with `accept-risks: [no-enable]` under inverter.");
    }
    if (!profile.has(Point.RUNNING)) {
      where.caution(
          "without a running point, the gateway cannot tell that the inverter has stopped by itself.");
    }
    if (profile.measurements() != MeasurementSet.INSTANTANEOUS && !profile.has(Point.FREQUENCY)) {
      where.caution(
          "without a frequency point, a start assumes the rated frequency, and will bump on a grid that is off it.");
    }
  }

  private void checkSampling(Value period, double periodSeconds, Profile profile) {
    double halfCycles = periodSeconds * 2 * units.bases().frequencyHz();
    if (profile.measurements() != MeasurementSet.INSTANTANEOUS
        || halfCycles < 0.5
        || Math.abs(halfCycles - Math.rint(halfCycles)) > ALIASING) {
      return;
    }
    String remedy =
        " Use a period such as "
            + Text.number(1e3 * (periodSeconds - 0.1 / units.bases().frequencyHz()), 3)
            + " ms.";
    if (profile.has(Point.BREAKER)) {
      period.fault(
          "at a multiple of half a grid cycle, aliasing hides the phase rotation, which must be checked before the breaker closes."
              + remedy);
    } else {
      period.caution(
          "this is a multiple of half a grid cycle, so aliasing turns any unbalance into a false offset of p and q, and hides the phase rotation."
              + remedy);
    }
  }

  static Duration duration(double seconds) {
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }
}
