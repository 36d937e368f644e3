package gfm.standfile;

import gfm.control.AngleEstimate;
import gfm.control.Design;
import gfm.control.DesignException;
import gfm.control.Droop;
import gfm.control.Gains;
import gfm.control.Grid;
import gfm.control.Line;
import gfm.control.Method;
import gfm.control.Plant;
import gfm.control.PoleSpec;
import gfm.control.Setpoints;
import gfm.control.Tuning;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.settings.Settings;
import gfm.opcua.ServerSettings;
import gfm.recorder.cycles.RecordingFolder;
import gfm.recorder.cycles.RecordingSettings;
import gfm.simulator.Imperfections;
import gfm.standfile.yaml.ConfigException;
import gfm.station.GridSettings;
import gfm.station.MeasuredModel;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A stand file, read and checked.
 *
 * @param linkDelaySeconds the part of the design's delay that the link, not the device, accounts
 *     for
 * @param cautions messages about settings that are valid but probably unintended
 */
public record Stand(
    Path file,
    String name,
    Settings settings,
    Scheduling scheduling,
    Control control,
    double linkDelaySeconds,
    Optional<Device> inverter,
    Optional<GridSimulator> grid,
    ServerSettings opcUa,
    HttpSettings http,
    Path dataDirectory,
    RecordingSettings recording,
    long journalMaxBytes,
    Simulation simulation,
    List<String> cautions) {

  /**
   * The inputs of the design.
   *
   * @param kp a value to use in place of the computed one
   * @param keyed the value of every parameter that declares a stand key
   */
  public record Control(
      Line line,
      Droop droop,
      Setpoints setpoints,
      Method method,
      PoleSpec spec,
      OptionalDouble kp,
      OptionalDouble kq,
      Map<Parameter, Double> keyed) {}

  /**
   * How the control thread is run.
   *
   * @param cpu the one processor that it is to run on
   * @param maxServerStallSeconds how long the converter may run while the daemon does not respond
   */
  public record Scheduling(boolean realTime, OptionalInt cpu, double maxServerStallSeconds) {}

  /** The grid simulator, and how it is supervised. */
  public record GridSimulator(Device device, GridSettings settings) {}

  /**
   * How the virtual stand differs from the nameplate. Only {@code gfm simulate} uses it.
   *
   * @param replyDelaySeconds how long its server holds each reply back
   */
  public record Simulation(
      Line line,
      Grid grid,
      boolean dynamicLine,
      double lagSeconds,
      double delaySeconds,
      double replyDelaySeconds,
      double noisePu,
      double refreshSeconds,
      double watchdogSeconds,
      long seed,
      SimulatedMistake mistake,
      Imperfections imperfections) {
    Simulation with(Imperfections other) {
      return new Simulation(
          line,
          grid,
          dynamicLine,
          lagSeconds,
          delaySeconds,
          replyDelaySeconds,
          noisePu,
          refreshSeconds,
          watchdogSeconds,
          seed,
          mistake,
          other);
    }
  }

  Stand with(Settings otherSettings, Simulation otherSimulation) {
    return new Stand(
        file,
        name,
        otherSettings,
        scheduling,
        control,
        linkDelaySeconds,
        inverter,
        grid,
        opcUa,
        http,
        dataDirectory,
        recording,
        journalMaxBytes,
        otherSimulation,
        cautions);
  }

  /** The inverter. Every command but {@code gfm design} needs one. */
  public Device requireInverter() throws ConfigException {
    return inverter.orElseThrow(
        () ->
            new ConfigException(
                file
                    + ":1: inverter: this is missing. Add `inverter: {url: modbus-tcp://127.0.0.1:5020, profile: profiles/reference-inverter.yaml}`, for example."));
  }

  /** Whether the inverter's profile writes nothing, so that no gains are ever used. */
  public boolean onlyMonitors() {
    return onlyMonitors(inverter);
  }

  static boolean onlyMonitors(Optional<Device> inverter) {
    return inverter.filter(device -> !device.profile().capabilities().writes()).isPresent();
  }

  /** The design's delay without the device's own. */
  public double transportDelaySeconds() {
    return linkDelaySeconds
        + (inverter.filter(Device::exchanges).isPresent()
            ? settings.sampling().periodSeconds()
            : 0);
  }

  public Plant plant() {
    return new Plant(settings.bases(), control.line(), control.droop(), Grid.NOMINAL);
  }

  /** Designs the gains with the file's method. */
  public Design design() throws ConfigException {
    try {
      return Design.of(plant(), control.setpoints(), settings.sampling(), control.method());
    } catch (DesignException e) {
      throw new ConfigException(file + ": design: " + e.getMessage());
    }
  }

  /** The parameters that the file asks for. */
  public Parameters parameters() throws ConfigException {
    return parameters(Optional.empty());
  }

  /** The same, but designed for a measured model if there is one. */
  public Parameters parameters(Optional<MeasuredModel> model) throws ConfigException {
    try {
      return designed(model);
    } catch (ConfigException e) {
      return withoutGains(e);
    }
  }

  /** The same, but a design that fails is an error even if the stand only monitors. */
  public Parameters designed(Optional<MeasuredModel> model) throws ConfigException {
    Parameters described = with(design().tuning());
    Parameters hardware = model.map(measured -> measured.appliedTo(described)).orElse(described);
    Map<Parameter, Double> given = new EnumMap<>(Parameter.class);
    control.kp().ifPresent(kp -> given.put(Parameter.KP, kp));
    control.kq().ifPresent(kq -> given.put(Parameter.KQ, kq));
    try {
      return hardware
          .withTuning(
              settings.loop(hardware, Grid.NOMINAL).design(control.setpoints(), control.method()))
          .with(given);
    } catch (DesignException e) {
      throw new ConfigException(file + ": design: " + e.getMessage());
    }
  }

  /** The file's line and converter. The gains are those for an ideal converter. */
  public Parameters described() throws ConfigException {
    try {
      return with(design().tuning());
    } catch (ConfigException e) {
      return withoutGains(e);
    }
  }

  /** What a stand that only monitors runs with if its design fails. Any other stand is refused. */
  private Parameters withoutGains(ConfigException failure) throws ConfigException {
    if (!onlyMonitors()) {
      throw failure;
    }
    return with(new Tuning(Gains.of(new double[6]), new AngleEstimate(0, 0, 0, 0, 0)));
  }

  private Parameters with(Tuning tuning) {
    return new Parameters(
            control.setpoints(), tuning, control.droop(), control.line(), control.spec())
        .with(control.keyed());
  }

  public Path localTokenFile() {
    return dataDirectory.resolve("local.token");
  }

  public RecordingFolder archive() {
    return new RecordingFolder(dataDirectory);
  }

  public Path pkiDirectory() {
    return dataDirectory.resolve("pki");
  }
}
