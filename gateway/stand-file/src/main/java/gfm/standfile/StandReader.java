package gfm.standfile;

import gfm.control.Bases;
import gfm.control.Line;
import gfm.control.Sampling;
import gfm.cycle.device.Point;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import gfm.cycle.settings.StartStopTiming;
import gfm.opcua.ServerSettings;
import gfm.opcua.security.MessageSecurity;
import gfm.recorder.SqliteJournal;
import gfm.recorder.cycles.RecordingSettings;
import gfm.standfile.quantity.PerUnit;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.ConfigException;
import gfm.standfile.yaml.ConfigFindings;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.standfile.yaml.YamlFile;
import gfm.support.Text;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Reads a stand file and the profiles that it names. */
public final class StandReader {
  private final Path file;
  private final Section top;
  private final ConfigFindings faults;
  private final PerUnit units;

  private StandReader(Path file, Section top, ConfigFindings faults) {
    this.file = file;
    this.top = top;
    this.faults = faults;
    Section ratings =
        top.required("ratings", "{power: 5 kVA, voltage: 200 V, frequency: 50 Hz}").section();
    units =
        new PerUnit(
            new Bases(
                ratings
                    .required("power", "5 kVA")
                    .quantity(Dimension.RATING, 5000, Bounds.between(1, 1e10)),
                ratings
                    .required("voltage", "200 V")
                    .quantity(Dimension.RMS_VOLTAGE, 200, Bounds.between(1, 2e6)),
                ratings
                    .required("frequency", "50 Hz")
                    .quantity(Dimension.FREQUENCY, 50, Bounds.between(10, 1000))));
  }

  /** Reads the file, or throws with every fault that it and its profiles have. */
  public static Stand read(Path file) throws ConfigException {
    return read(file, new ConfigFindings());
  }

  static Stand read(Path file, ConfigFindings faults) throws ConfigException {
    Optional<Stand> stand =
        YamlFile.read(file, faults).map(top -> new StandReader(file, top, faults).stand());
    faults.finish();
    return stand.orElseThrow();
  }

  private Stand stand() {
    String name = name();
    Section cycle = top.get("cycle").section();
    Section inverter = top.get("inverter").section();
    double period = cycle.get("period").quantity(Dimension.TIME, 0.004, Bounds.between(50e-6, 1));
    double maxAge =
        cycle
            .get("max-sample-age")
            .quantity(Dimension.TIME, Math.max(0.1, 4 * period), Bounds.between(2 * period, 60));
    var distortion =
        new Settings.Distortion(isAuto(cycle.get("ripple-filter")), isAuto(cycle.get("stagger")));
    Limits limits = new LimitsReader(units).limits(top.get("limits").section(), period, maxAge);

    Optional<Device> device =
        top.get("inverter").isSection()
            ? new DeviceReader(units, faults)
                .inverter(inverter, cycle.get("period"), period, limits.references())
            : Optional.empty();
    var control = new ControlReader(units).read(top, limits, Stand.onlyMonitors(device));
    if (!distortion.staggers() && device.isPresent()) {
      new DeviceReader(units, faults)
          .checkEvenSampling(cycle.get("period"), period, device.get().profile(), control.line());
    }
    double deviceDelay = inverter.get("delay").quantity(Dimension.TIME, 0, Bounds.between(0, 10));
    double linkDelay =
        inverter.get("link-delay").quantity(Dimension.TIME, 0, Bounds.between(0, 10));
    double delay =
        deviceDelay + linkDelay + (device.filter(Device::exchanges).isPresent() ? period : 0);
    if (delay / period > Sampling.MAX_DELAY_PERIODS + 1e-9) {
      inverter
          .get("delay")
          .fault(
              "the delay is more than "
                  + Sampling.MAX_DELAY_PERIODS
                  + " periods. Lengthen cycle.period; a shorter one gains nothing.");
      delay = 0;
    }
    Section gate = top.get("gate").section();
    var settings =
        new Settings(
            units.bases(),
            new Sampling(period, delay, filterSeconds(cycle.get("filter"))),
            limits,
            sequence(control.line(), stoppingSeconds(device, maxAge) + delay),
            margin(gate),
            gate.get("trial").quantity(Dimension.TIME, 10, Bounds.between(0, 86_400)),
            distortion,
            top.get("grid-probe").choice(Settings.GridProbe.ON_SUSPICION),
            IslandReader.read(top, device));
    Path dataDirectory = top.get("data-dir").path("data");
    return new Stand(
        file,
        Text.printable(name),
        settings,
        scheduling(cycle),
        control,
        linkDelay,
        device,
        top.get("grid").isPresent()
            ? new DeviceReader(units, faults).grid(top.get("grid").section())
            : Optional.empty(),
        opcUa(),
        HttpSettings.read(top.get("http").section(), dataDirectory),
        dataDirectory,
        recording(),
        journalMaxBytes(),
        new SimulationReader(top.get("simulation").section(), units)
            .read(control.line(), deviceDelay, maxAge, device),
        faults.cautions());
  }

  private String name() {
    return top.get("name").text(String.valueOf(file.getFileName()).replaceFirst("\\.ya?ml$", ""));
  }

  private static double filterSeconds(Value filter) {
    return !filter.isPresent() || filter.is("none")
        ? 0
        : filter.quantity(Dimension.TIME, 0, Bounds.between(0, 10));
  }

  private static Settings.Margin margin(Section gate) {
    Settings.Margin usual = Settings.Margin.DEFAULT;
    return new Settings.Margin(
        gate.get("decay").quantity(Dimension.RATE, usual.decayPerSecond(), Bounds.between(0, 1000)),
        gate.get("damping").number(usual.damping(), Bounds.between(0, 1)));
  }

  private static boolean isAuto(Value value) {
    return value.choice(List.of("auto", "off"), word -> word, "auto").equals("auto");
  }

  private static Stand.Scheduling scheduling(Section cycle) {
    boolean realTime = isAuto(cycle.get("realtime"));
    Value cpu = cycle.get("cpu");
    if (cpu.isPresent() && !realTime) {
      cpu.caution("this has no effect while realtime is off.");
    }
    return new Stand.Scheduling(
        realTime,
        cpu.isPresent() ? OptionalInt.of((int) cpu.integer(0, 0, 1023)) : OptionalInt.empty(),
        cycle.get("max-server-stall").quantity(Dimension.TIME, 5, Bounds.between(0.5, 60)));
  }

  /** An inverter without an enable stops only when its watchdog runs out. */
  private static double stoppingSeconds(Optional<Device> device, double maxAgeSeconds) {
    boolean byWatchdog = device.filter(it -> !it.profile().has(Point.ENABLE)).isPresent();
    return Math.max(byWatchdog ? 3 : 0.5, 3 * maxAgeSeconds);
  }

  private StartStopTiming sequence(Line line, double confirmSeconds) {
    StartStopTiming usual = StartStopTiming.defaults(line);
    Section start = top.get("start").section();
    Section stop = top.get("stop").section();
    Section window = start.get("window").section();
    Bounds seconds = Bounds.between(0, 3600);
    return new StartStopTiming(
        new StartStopTiming.Window(
            window
                .get("angle")
                .quantity(
                    Dimension.ANGLE, usual.window().angleRadians(), Bounds.aboveZeroUpTo(0.5)),
            window
                .get("voltage")
                .quantity(units.voltage(), usual.window().voltagePu(), Bounds.aboveZeroUpTo(0.2)),
            window
                .get("frequency")
                .quantity(
                    units.frequency(), usual.window().frequencyPu(), Bounds.aboveZeroUpTo(0.02)),
            window.get("dwell").quantity(Dimension.TIME, usual.window().dwellSeconds(), seconds)),
        start
            .get("timeout")
            .quantity(Dimension.TIME, usual.startTimeoutSeconds(), Bounds.aboveZeroUpTo(3600)),
        start.get("hold").quantity(Dimension.TIME, usual.holdSeconds(), seconds),
        start.get("ramp").quantity(Dimension.TIME, usual.startRampSeconds(), seconds),
        stop.get("ramp").quantity(Dimension.TIME, usual.stopRampSeconds(), seconds),
        stop.get("timeout").quantity(Dimension.TIME, usual.stopTimeoutSeconds(), seconds),
        start
            .get("connect-timeout")
            .quantity(Dimension.TIME, usual.connectSeconds(), Bounds.aboveZeroUpTo(3600)),
        stop.get("confirm").quantity(Dimension.TIME, confirmSeconds, Bounds.aboveZeroUpTo(3600)));
  }

  private RecordingSettings recording() {
    Section recording = top.get("recording").section();
    Bounds size = Bounds.between(1e6, 1e12);
    return new RecordingSettings(
        recording.get("enabled").flag(true),
        Math.round(recording.get("max-size").quantity(Dimension.SIZE, 2e9, size)),
        Math.round(recording.get("max-capture-size").quantity(Dimension.SIZE, 1e9, size)),
        recording.get("before").quantity(Dimension.TIME, 5, Bounds.between(0, 30)),
        recording.get("after").quantity(Dimension.TIME, 5, Bounds.between(0, 30)));
  }

  private long journalMaxBytes() {
    Value size = top.get("journal").section().get("max-size");
    return Math.round(
        size.quantity(Dimension.SIZE, SqliteJournal.DEFAULT_MAX_BYTES, Bounds.between(1e6, 1e12)));
  }

  private ServerSettings opcUa() {
    Section opcUa = top.get("opcua").section();
    Set<MessageSecurity> security = EnumSet.noneOf(MessageSecurity.class);
    opcUa
        .get("security")
        .items()
        .forEach(item -> security.add(item.choice(MessageSecurity.SIGN_AND_ENCRYPT)));
    if (security.isEmpty()) {
      security.add(MessageSecurity.SIGN_AND_ENCRYPT);
    }
    return new ServerSettings(
        host(opcUa.get("bind")),
        (int) opcUa.get("port").integer(4840, 1, 65_535),
        opcUa.get("host-names").items().stream().map(StandReader::host).toList(),
        security,
        opcUa.get("anonymous").choice(List.of("none", "read"), word -> word, "none").equals("read"),
        opcUa
            .get("client-certificates")
            .choice(List.of("trusted", "any"), word -> word, "trusted")
            .equals("any"),
        opcUa
            .get("revocation-lists")
            .choice(List.of("required", "optional"), word -> word, "required")
            .equals("optional"));
  }

  static String host(Value value) {
    return value.parsed(
        text -> {
          if (!text.matches("[\\w.:%-]{1,253}") || text.matches("[^:]*:[^:]*")) {
            throw new IllegalArgumentException(
                "'"
                    + Text.printable(text)
                    + "' is not a host name or an address. The port has a key of its own.");
          }
          return text;
        },
        "127.0.0.1");
  }
}
