package gfm.standfile;

import gfm.control.Droop;
import gfm.control.Grid;
import gfm.control.Line;
import gfm.control.Method;
import gfm.control.Plant;
import gfm.control.Setpoints;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.settings.Settings;
import gfm.opcua.ServerSettings;
import gfm.recorder.cycles.RecordingFolder;
import gfm.recorder.cycles.RecordingSettings;
import gfm.simulator.Imperfections;
import gfm.standfile.yaml.ConfigException;
import gfm.station.GridSettings;
import gfm.station.Station;
import gfm.station.audit.Refusal;
import gfm.station.design.Designer;
import gfm.station.design.MeasuredModel;
import gfm.station.design.OperatingConditions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
   * @param described the file's line, converter, setpoints and ask. K is zero unless it is given
   * @param estimate values of k_p and k_q to use in place of the computed ones
   */
  public record Control(Parameters described, Method.Lqr weights, Map<Parameter, Double> estimate) {
    public Line line() {
      return described.line();
    }

    public Droop droop() {
      return described.droop();
    }

    public Setpoints setpoints() {
      return described.setpoints();
    }
  }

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
    public Simulation with(Imperfections other) {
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

  public Stand with(Settings otherSettings, Simulation otherSimulation) {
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

  /** What the daemon and the virtual rig both make their station from. */
  public Station.Setup stationSetup(ActiveParameters initial) {
    return new Station.Setup(settings, designer(), linkDelaySeconds, initial);
  }

  public Designer designer() {
    return new Designer(settings, described(), control.weights());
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
      if (onlyMonitors()) {
        return described();
      }
      throw e;
    }
  }

  /** The same, but a design that fails is an error even if the stand only monitors. */
  public Parameters designed(Optional<MeasuredModel> model) throws ConfigException {
    try {
      return designer()
          .design(described(model), OperatingConditions.AT_REST)
          .with(control.estimate());
    } catch (Refusal e) {
      throw new ConfigException(file + ": design: " + e.reason());
    }
  }

  /** The file's parameters before any design. */
  public Parameters described() {
    return control.described();
  }

  /** The same, on a measured converter and line if there is a model. */
  public Parameters described(Optional<MeasuredModel> model) {
    return model.map(measured -> measured.appliedTo(described())).orElse(described());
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
