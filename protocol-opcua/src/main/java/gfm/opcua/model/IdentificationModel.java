package gfm.opcua.model;

import gfm.cycle.parameter.Unit;
import gfm.opcua.session.Sessions;
import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.station.design.MeasuredModel;
import gfm.support.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/**
 * The nodes that start, follow and cancel an identification, and that apply or discard its model.
 */
public final class IdentificationModel {
  private record Started(long id, Actor actor, long nanos) {}

  private final Identifier identifier;
  private final Clock clock;
  private volatile Optional<Started> started = Optional.empty();
  private Map<NodeId, DateTime> lastContacts = Map.of();

  IdentificationModel(Identifier identifier, Clock clock) {
    this.identifier = identifier;
    this.clock = clock;
  }

  void addTo(InformationModel model) {
    addCommands(model);
    addProgress(model);
    addLine(
        model, "Resistance", Unit.PER_UNIT, "The line's resistance", Identifier.Line::resistancePu);
    addLine(
        model, "Reactance", Unit.PER_UNIT, "The line's reactance", Identifier.Line::reactancePu);
    addLine(
        model, "GridVoltage", Unit.PER_UNIT, "The grid's voltage", Identifier.Line::gridVoltagePu);
    addLine(model, "Delay", Unit.SECOND, "The loop's delay", Identifier.Line::delaySeconds);
  }

  /**
   * Keeps a run alive while the client that started it sends requests. A session can outlive its
   * client by minutes, so that it is open proves nothing. Any session of that user and address
   * counts, so a client may reconnect.
   */
  public void tend(List<Session> open, Sessions sessions) {
    Identifier.Run run = identifier.latest();
    Optional<Started> own = started.filter(each -> run.running() && each.id() == run.id());
    if (own.isEmpty()) {
      return;
    }
    Map<NodeId, DateTime> contacts =
        open.stream()
            .filter(session -> sessions.actor(session).equals(own.get().actor()))
            .collect(
                Collectors.toMap(
                    Session::getSessionId, Session::getLastContactTime, (first, same) -> first));
    if (!lastContacts.entrySet().containsAll(contacts.entrySet())) {
      identifier.keepAlive();
    }
    lastContacts = contacts;
  }

  private void addCommands(InformationModel model) {
    model.add(
        new ModelMethod(
            "Identification.Identify",
            Role.ENGINEER,
            "Starts measuring the converter and its line",
            List.of(
                new ModelMethod.Field(
                    "start", ValueType.BOOLEAN, "Whether a converter in Idle is started"),
                new ModelMethod.Field(
                    "apply",
                    ValueType.BOOLEAN,
                    "Whether the model, and gains for it, are put in force")),
            List.of(),
            (actor, arguments) -> {
              start(
                  actor,
                  new Identifier.Request(
                      (Boolean) arguments.get(0), (Boolean) arguments.get(1), false));
              return List.of();
            }));
    addStart(model, "Identify", "Measures the running converter and its line", false, false);
    addStart(
        model,
        "IdentifyAndApply",
        "Measures the running converter, and puts the model and gains for it in force",
        false,
        true);
    addStart(
        model,
        "StartAndIdentify",
        "Measures the converter. One in Idle is started for that, and stopped again",
        true,
        false);
    addStart(
        model,
        "StartIdentifyAndApply",
        "Starts a converter in Idle, measures it, and runs on with the model and gains for it",
        true,
        true);
    model.addAction(
        "Identification.IdentifyLine",
        Role.ENGINEER,
        "Fits the line alone, from steady points of the running converter",
        actor -> start(actor, new Identifier.Request(false, false, true)));
    model.addAction(
        "Identification.CancelIdentification",
        Role.OPERATOR,
        "Ends the identification, and brings the gains and setpoints back",
        identifier::cancel);
    model.addAction(
        "Measured.ApplyModel",
        Role.ENGINEER,
        "Designs for the latest measurement, and puts it in force",
        identifier::applyModel);
    model.addAction(
        "Measured.DiscardModel",
        Role.ENGINEER,
        "Returns to the stand file's line and converter, and designs for them",
        identifier::discardModel);
  }

  private void addStart(
      InformationModel model, String name, String description, boolean start, boolean apply) {
    model.addButton(
        name,
        Role.ENGINEER,
        description,
        actor -> start(actor, new Identifier.Request(start, apply, false)));
  }

  private void start(Actor actor, Identifier.Request request) throws Refusal {
    started = Optional.of(new Started(identifier.start(actor, request), actor, clock.nanos()));
  }

  private void addProgress(InformationModel model) {
    model.add(
        ModelVariable.of(
            "Identification.Running",
            ValueType.BOOLEAN,
            "Whether an identification is under way",
            record -> identifier.latest().running()));
    model.add(
        ModelVariable.of(
            "Identification.Progress",
            ValueType.STRING,
            "Its latest step",
            record -> identifier.latest().progress()));
    model.add(
        ModelVariable.number(
            "Identification.Elapsed",
            Unit.SECOND,
            null,
            "How long one that was started over OPC UA has been running; otherwise zero",
            record -> elapsedSeconds()));
    model.add(
        ModelVariable.of(
            "Identification.Succeeded",
            ValueType.BOOLEAN,
            "Whether the latest one has ended with a result",
            record -> identifier.latest().succeeded()));
    model.add(
        ModelVariable.of(
            "Identification.Outcome",
            ValueType.STRING,
            "What it changed, or why it failed; empty while it runs",
            record -> identifier.latest().outcome()));
  }

  private double elapsedSeconds() {
    Identifier.Run run = identifier.latest();
    return started
        .filter(each -> run.running() && each.id() == run.id())
        .map(each -> Math.floor((clock.nanos() - each.nanos()) * 1e-9))
        .orElse(0.0);
  }

  private void addLine(
      InformationModel model,
      String name,
      Unit unit,
      String description,
      Function<Identifier.Line, MeasuredModel.Estimate> part) {
    MeasurementModel.addEstimate(
        model,
        "Identification.Line." + name,
        unit,
        description,
        () -> identifier.latest().line().map(part));
  }
}
