package gfm.opcua;

import gfm.opcua.addressspace.GatewayNamespace;
import gfm.opcua.addressspace.NodeSetWriter;
import gfm.opcua.event.AlarmConditions;
import gfm.opcua.model.Identifier;
import gfm.opcua.model.InformationModel;
import gfm.opcua.model.ModelMethod;
import gfm.opcua.model.ModelVariable;
import gfm.opcua.session.Sessions;
import gfm.station.Recordings;
import gfm.station.Station;
import gfm.station.audit.Accounts;
import gfm.station.audit.Actor;
import gfm.station.audit.Logins;
import gfm.station.audit.Refusal;
import gfm.station.design.MeasuredModel;
import gfm.support.Text;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;

/**
 * Exports the information model for engineering tools and the manual, without starting a server.
 */
public final class ModelExport {
  private static final Recordings NO_RECORDINGS = (from, to, visitor) -> {};

  private final Station station;
  private final InformationModel model;

  public ModelExport(Station station) {
    this.station = station;
    model = new InformationModel(station, new Absent(), false);
  }

  /**
   * Returns a tag list for SCADA packages to import, with one row for each variable. No cell
   * contains text that a user wrote.
   */
  public String csv() {
    Stream<List<String>> rows =
        model.tags().values().stream()
            .map(
                tag -> {
                  var range = tag.range();
                  return List.of(
                      tag.path(),
                      "nsu=" + InformationModel.URI + ";s=" + tag.path(),
                      tag.type().label(),
                      tag.unit().symbol(),
                      range == null ? "" : Text.number(range.min()),
                      range == null ? "" : Text.number(range.max()),
                      writer(tag),
                      String.valueOf(tag.recorded() != null),
                      tag.description());
                });
    return Stream.concat(
            Stream.of(
                List.of(
                    "tag",
                    "node",
                    "type",
                    "unit",
                    "low",
                    "high",
                    "written by",
                    "history",
                    "description")),
            rows)
        .map(
            row ->
                row.stream()
                    .map(
                        cell ->
                            cell.matches(".*[,;\"].*")
                                ? "\"" + cell.replace("\"", "\"\"") + "\""
                                : cell)
                    .collect(Collectors.joining(",", "", "\r\n")))
        .collect(Collectors.joining());
  }

  /** The reference page's tables. */
  public String markdown() {
    StringBuilder page =
        new StringBuilder(
            "| Variable | Type | Unit | Written by | History | Description |\n|---|---|---|---|---|---|\n");
    model.tags().values().stream()
        .sorted(Comparator.comparing(tag -> InformationModel.parentOf(tag.path())))
        .forEach(
            tag ->
                page.append(
                    row(
                        "`" + tag.path() + "`",
                        tag.type().label(),
                        tag.unit().symbol(),
                        writer(tag),
                        tag.recorded() == null ? "" : "yes",
                        tag.description())));
    page.append("\n| Method | Returns | Called by | Description |\n|---|---|---|---|\n");
    model
        .operations()
        .values()
        .forEach(
            operation ->
                page.append(
                    row(
                        "`" + operation.path() + "(" + names(operation.inputs()) + ")`",
                        names(operation.outputs()),
                        Text.key(operation.role()),
                        operation.description())));
    page.append("\n| Condition | Severity | Meaning |\n|---|---|---|\n");
    station
        .alarms()
        .all()
        .forEach(
            alarm ->
                page.append(
                    row(
                        "`" + AlarmConditions.pathOf(alarm) + "`",
                        String.valueOf(alarm.severity()),
                        alarm.name())));
    return page.toString();
  }

  /** The namespace as NodeSet2 XML. */
  public String nodeSet() {
    var server =
        new OpcUaServer(
            OpcUaServerConfig.builder()
                .setApplicationUri(InformationModel.URI + ":export")
                .setCertificateManager(
                    new DefaultCertificateManager(new MemoryCertificateQuarantine()))
                .build(),
            profile -> null);
    var namespace =
        new GatewayNamespace(
            server,
            model,
            station,
            new Sessions(new Logins(Accounts.NONE, station.audit(), station.clock())),
            NO_RECORDINGS);
    namespace.startup();
    return NodeSetWriter.write(namespace.nodes());
  }

  private static String writer(ModelVariable tag) {
    ModelVariable.Writer writer = tag.writer();
    return writer == null ? "" : Text.key(writer.role());
  }

  private static String names(List<ModelMethod.Field> fields) {
    return fields.stream().map(ModelMethod.Field::name).collect(Collectors.joining(", "));
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  /** An export runs nothing. */
  private static final class Absent implements Identifier {
    @Override
    public long start(Actor actor, Request request) throws Refusal {
      throw notRunning();
    }

    @Override
    public void keepAlive() {}

    @Override
    public void cancel(Actor actor) throws Refusal {
      throw notRunning();
    }

    @Override
    public Run latest() {
      return Run.NONE;
    }

    @Override
    public void applyModel(Actor actor) throws Refusal {
      throw notRunning();
    }

    @Override
    public void discardModel(Actor actor) throws Refusal {
      throw notRunning();
    }

    @Override
    public String findings(MeasuredModel model) {
      return "";
    }

    @Override
    public String standFile(MeasuredModel model) {
      return "";
    }

    private static Refusal notRunning() {
      return new Refusal(Refusal.Kind.UNAVAILABLE, "No gateway is running.");
    }
  }
}
