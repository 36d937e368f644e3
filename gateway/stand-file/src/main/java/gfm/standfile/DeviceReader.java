package gfm.standfile;

import gfm.control.Line;
import gfm.control.Range;
import gfm.control.ReferenceLimits;
import gfm.cycle.device.MeasurementSet;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.cycle.settings.Limits;
import gfm.standfile.quantity.PerUnit;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.ConfigFindings;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.standfile.yaml.YamlFile;
import gfm.station.GridSettings;
import gfm.station.monitor.SamplingWatch;
import gfm.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a device's section and its profile, and checks them against the rest of the stand. */
final class DeviceReader {
  private static final String NO_HEARTBEAT = "no-heartbeat";
  private static final String NO_ENABLE = "no-enable";

  /** A period aliases if it is this close to a whole number of half grid cycles. */
  private static final double ALIASING = 0.02;

  private final PerUnit units;
  private final ConfigFindings faults;

  DeviceReader(PerUnit units, ConfigFindings faults) {
    this.units = units;
    this.faults = faults;
  }

  Optional<Device> inverter(
      Section section, Value period, double periodSeconds, ReferenceLimits references) {
    int before = faults.count();
    List<String> risks =
        section.get("accept-risks").items().stream()
            .map(risk -> risk.choice(List.of(NO_HEARTBEAT, NO_ENABLE), word -> word, ""))
            .toList();
    Optional<Device> device =
        device(
            section,
            false,
            Math.max(0.05, periodSeconds),
            references.frequency(),
            references.voltage());
    if (device.isPresent() && faults.count() == before) {
      checkRisks(section, device.get().profile(), risks);

      double least =
          device.get().link() instanceof Device.Modbus modbus
              ? modbus.map().leastCycleSeconds(modbus.endpoint())
              : 0;
      if (least > periodSeconds) {
        period.fault(
            "one cycle's requests need at least "
                + Text.number(1e3 * least, 3)
                + " ms on this link. Lengthen the period, raise the baud rate, or give the points adjacent addresses.");
      }
    }
    return device;
  }

  Optional<Stand.GridSimulator> grid(Section section) {
    Section limits = section.get("limits").section();
    Section mismatch = section.get("power-mismatch").section();
    double period = section.get("period").quantity(Dimension.TIME, 0.2, Bounds.between(0.01, 60));
    var settings =
        new GridSettings(
            period,
            section
                .get("max-age")
                .quantity(
                    Dimension.TIME, Math.max(5, 3 * period), Bounds.between(2 * period, 3600)),
            LimitsReader.range(
                limits.get("voltage").section(),
                units.voltage(),
                new Range(0.85, 1.1),
                Bounds.between(0, 2)),
            LimitsReader.range(
                limits.get("frequency").section(),
                units.frequency(),
                new Range(0.98, 1.02),
                Bounds.aboveZeroUpTo(2)),
            section.get("on-fault").choice(GridSettings.Effect.TRIP),
            section.get("on-link-loss").choice(GridSettings.Effect.WARN),
            Limits.Limit.upTo(
                mismatch.get("level").quantity(units.power(), 0.1, Bounds.POSITIVE),
                mismatch.get("delay").quantity(Dimension.TIME, 5, Bounds.between(0, 3600))),
            0);
    return device(section, true, 3, settings.frequency(), settings.voltage())
        .map(
            device ->
                new Stand.GridSimulator(
                    device,
                    device.link() instanceof Device.Scpi scpi
                        ? settings.withList(scpi.dialect().list().mostSegments())
                        : settings));
  }

  private Optional<Device> device(
      Section section,
      boolean isGrid,
      double defaultTimeoutSeconds,
      Range frequency,
      Range voltage) {
    int before = faults.count();
    Value address =
        section.required("url", isGrid ? "scpi://127.0.0.1:2101" : "modbus-tcp://127.0.0.1:5020");
    Optional<DeviceUrl> url =
        address.parsed(text -> Optional.of(DeviceUrl.parse(text)), Optional.empty());
    if (!isGrid && url.isPresent() && url.get().scheme() == DeviceUrl.Scheme.SCPI) {
      address.fault(
          "SCPI is too slow for the control cycle. Use it for the grid, and Modbus, UDP or OPC UA here.");
    }
    boolean urlIsGood = url.isPresent() && faults.count() == before;
    Duration timeout =
        duration(
            section
                .get("timeout")
                .quantity(Dimension.TIME, defaultTimeoutSeconds, Bounds.between(0.001, 60)));
    Optional<Section> file =
        profileFile(
            section.required(
                "profile",
                isGrid ? "profiles/chroma-61800.yaml" : "profiles/reference-inverter.yaml"));
    if (!urlIsGood || file.isEmpty()) {
      // Which keys are valid, here and in the profile, depends on the protocol.
      Stream.of("unit", "security", "user", "password-env", "password-file").forEach(section::get);
      file.ifPresent(Section::ignoreOtherKeys);
      return Optional.empty();
    }
    LinkReader link = url.get().scheme().reader.create(section, url.get(), file.get(), faults);
    ProfileReader reader = new ProfileReader(file.get(), units);
    Profile profile =
        isGrid
            ? reader.grid(link::locate, link.isSunSpec())
            : reader.inverter(link::locate, link.isSunSpec());
    link.setMeaning(profile, units.bases(), isGrid);
    Device device = new Device(link.link(), profile, timeout);
    if (faults.count() == before) {
      link.check(profile, units.bases(), frequency, voltage);
    }
    return Optional.of(device);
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
    if (!profile.capabilities().writes()) {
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
          "without a frequency point, a start assumes the rated frequency, and causes a power transient if the grid has another frequency.");
    }
  }

  /** Reports a period that aliases. Call it only if the cycles are not staggered. */
  void checkEvenSampling(Value period, double periodSeconds, Profile profile, Line line) {
    double halfCycles = periodSeconds * 2 * units.bases().frequencyHz();
    if (profile.measurements() != MeasurementSet.INSTANTANEOUS
        || halfCycles < 0.5
        || Math.abs(halfCycles - Math.rint(halfCycles)) > ALIASING) {
      return;
    }
    String remedy =
        " Remove `stagger: off`, or use a period such as "
            + Text.number(1e3 * (periodSeconds - 0.1 / units.bases().frequencyHz()), 3)
            + " ms.";
    if (profile.has(Point.BREAKER)) {
      period.fault(
          "at a multiple of half a grid cycle, aliasing hides the phase rotation, which must be checked before the breaker closes."
              + remedy);
    } else {
      period.caution(
          "this is a multiple of half a grid cycle, so aliasing hides the phase rotation, and turns unbalance into a false offset of p and q: "
              + SamplingWatch.offsetError(line)
              + "."
              + remedy);
    }
  }

  static Duration duration(double seconds) {
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }
}
