package gfm.opcua.model;

import static java.util.Objects.requireNonNull;

import gfm.station.Station;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Every variable and method that the server offers. Nodes and exports are made from this list. */
public final class InformationModel {
  public static final String URI = "urn:gfm-gateway";
  public static final String ROOT = "Gateway";

  private static final Map<String, String> OBJECTS =
      Map.ofEntries(
          Map.entry(ROOT, "A grid-forming converter under the gateway's control"),
          Map.entry("Telemetry", "Measurements and references, in per unit"),
          Map.entry("Telemetry.SI", "The same in SI units"),
          Map.entry("Timing", "The health of the control cycle"),
          Map.entry("Grid", "The grid simulator's readings, in per unit"),
          Map.entry("Grid.SI", "The same in SI units"),
          Map.entry("Grid.Setpoints", "The grid simulator's settings, as read back from it"),
          Map.entry("Status", "The supervisor's state"),
          Map.entry("Setpoints", "What the converter is asked to deliver"),
          Map.entry("Control", "Start, stop, trip and reset"),
          Map.entry(
              "Commands", "Every action as a scalar write, for clients that cannot call methods"),
          Map.entry("Gains", "The gains in force"),
          Map.entry("Droop", "The droops in force"),
          Map.entry("Design", "What the gains were designed for. A write redesigns them"),
          Map.entry(
              "Converter", "The converter's model, from the stand file or from identification"),
          Map.entry("Limiter", "The current limiter"),
          Map.entry("Identification", "Measuring the converter and its line"),
          Map.entry("Identification.Line", "The result, if the latest run fitted the line alone"),
          Map.entry("Measured", "The latest measured model, whether or not it is in force"),
          Map.entry("Staged", "Edits that wait for Commands.Apply"),
          Map.entry("Preview", "The analysis made by the last Commands.Preview"),
          Map.entry("Sets", "Gains kept under names"));

  private final Map<String, ModelVariable> tags = new LinkedHashMap<>();
  private final Map<String, ModelMethod> operations = new LinkedHashMap<>();

  private final Audit audit;

  private final IdentificationModel identification;

  public InformationModel(Station station, Identifier identifier, boolean reportsBreaker) {
    audit = station.audit();
    StatusModel.addTo(this, station);
    StatusModel.addBreaker(this, station, reportsBreaker);
    new TuningModel(station).addTo(this);
    new PreviewModel(station.tuner()).addTo(this);
    new SetsModel(station.sets()).addTo(this);
    identification = new IdentificationModel(identifier, station.clock());
    identification.addTo(this);
    new MeasurementModel(station.models(), identifier).addTo(this);
    station.grid().ifPresent(grid -> GridModel.addTo(this, grid, station.settings().bases()));
  }

  /** An action without arguments or results. */
  @FunctionalInterface
  interface Action {
    void run(Actor actor) throws Refusal;
  }

  void add(ModelVariable tag) {
    tags.put(tag.path(), tag);
  }

  void add(ModelMethod operation) {
    operations.put(operation.path(), operation);
  }

  /** Adds a method, and a Boolean variable under Commands that runs the same action. */
  void addAction(String path, Role role, String description, Action action) {
    add(
        new ModelMethod(
            path,
            role,
            description,
            List.of(),
            List.of(),
            (actor, arguments) -> {
              action.run(actor);
              return List.of();
            }));
    addButton(nameOf(path), role, description, action);
  }

  /** Adds a Boolean variable that runs the action when true is written. It always reads false. */
  void addButton(String name, Role role, String description, Action action) {
    add(
        ModelVariable.of("Commands." + name, ValueType.BOOLEAN, description, record -> false)
            .writable(
                role,
                (actor, value) -> {
                  if ((Boolean) value) {
                    action.run(actor);
                  } else {
                    audit.note(
                        audit
                            .entry(
                                JournalEntry.Kind.COMMAND,
                                actor,
                                "Commands." + name,
                                "nothing to do")
                            .withValues("", "false"));
                  }
                }));
  }

  /**
   * Runs a read-only call. It does not need the control lock, but is journalled like any other
   * call.
   */
  <T> T inquire(Actor actor, String subject, Audit.Work<T> work) throws Refusal {
    T result = audit.attemptDespiteLock(actor, Role.OBSERVER, subject, "", work);
    audit.note(JournalEntry.Kind.COMMAND, actor, subject, "");
    return result;
  }

  public IdentificationModel identification() {
    return identification;
  }

  public Map<String, ModelVariable> tags() {
    return tags;
  }

  public Map<String, ModelMethod> operations() {
    return operations;
  }

  public static String describeObject(String path) {
    return requireNonNull(OBJECTS.get(path), path);
  }

  public static String parentOf(String path) {
    return path.contains(".") ? path.substring(0, path.lastIndexOf('.')) : ROOT;
  }

  public static String nameOf(String path) {
    return path.substring(path.lastIndexOf('.') + 1);
  }
}
