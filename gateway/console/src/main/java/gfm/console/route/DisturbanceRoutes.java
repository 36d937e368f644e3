package gfm.console.route;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.ApiCall;
import gfm.console.Route;
import gfm.control.Range;
import gfm.simulator.VirtualStand;
import gfm.station.audit.Audit;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.support.Text;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The API routes that disturb a virtual stand in this process. A disturbance ends when its time is
 * up, or when the next one starts.
 */
public final class DisturbanceRoutes {
  private static final Map<String, Range> LIMITS =
      new TreeMap<>(
          Map.of(
              "seconds", new Range(0.01, 3600),
              "gridVoltage", new Range(0, 1.3),
              "gridFrequency", new Range(0.9, 1.1),
              "lineFactor", new Range(0.2, 10)));

  private static final List<String> SWITCHES = List.of("cutLink", "openContactor");

  private final VirtualStand stand;
  private final Audit audit;
  private Runnable undo = () -> {};
  private long disturbanceId;

  public DisturbanceRoutes(VirtualStand stand, Audit audit) {
    this.stand = stand;
    this.audit = audit;
  }

  public List<Route> routes() {
    return List.of(
        Route.post(
                "/virtual/inject",
                "Disturbs the virtual stand for a time. Only the demo and `gfm run --virtual` have it",
                this::inject)
            .takes("seconds", "number", "How long it lasts")
            .takes("gridVoltage", "number", "In per unit")
            .takes("gridFrequency", "number", "In per unit")
            .takes("lineFactor", "number", "Multiplies the line's impedance")
            .takes("cutLink", "boolean", "The inverter stops answering")
            .takes("openContactor", "boolean", "The far end of the line opens"),
        Route.post(
            "/virtual/clear",
            "Ends the disturbance",
            call -> {
              audit.attempt(call.actor(), Role.OPERATOR, "Virtual.Clear", "", () -> true);
              audit.note(JournalEntry.Kind.COMMAND, call.actor(), "Virtual.Clear", "");
              clear();
              return Map.of();
            }));
  }

  private synchronized Object inject(ApiCall call) throws Refusal {
    audit.attempt(call.actor(), Role.OPERATOR, "Virtual.Inject", "", () -> true);
    JsonNode body = call.body();
    for (Map.Entry<String, JsonNode> field : body.properties()) {
      Range range = LIMITS.get(field.getKey());
      if (range != null
          && !(field.getValue().isNumber() && range.contains(field.getValue().asDouble()))) {
        throw call.invalid(
            field.getKey()
                + " must be from "
                + Text.number(range.min())
                + " to "
                + Text.number(range.max())
                + ".");
      } else if (range == null
          && !(SWITCHES.contains(field.getKey()) && field.getValue().isBoolean())) {
        throw call.invalid(
            "The body may have "
                + String.join(", ", LIMITS.keySet())
                + ", and "
                + String.join(" or ", SWITCHES)
                + " as true or false.");
      }
    }
    if (!body.has("seconds")) {
      throw call.invalid("The body needs seconds.");
    }
    clear();
    audit.note(JournalEntry.Kind.COMMAND, call.actor(), "Virtual.Inject", body.toString());
    VirtualStand.Truth before = stand.truth();
    disturb(
        body.path("gridVoltage").asDouble(before.gridVoltage()),
        body.path("gridFrequency").asDouble(before.gridFrequency()),
        body.path("lineFactor").asDouble(1),
        body.path("cutLink").asBoolean());
    stand.setGridContactor(!body.path("openContactor").asBoolean());
    undo =
        () -> {
          disturb(before.gridVoltage(), before.gridFrequency(), 1, false);
          stand.setGridContactor(true);
        };
    long scheduledId = disturbanceId;
    CompletableFuture.delayedExecutor(
            Math.round(1e3 * body.path("seconds").asDouble()), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(() -> expire(scheduledId));
    return Map.of();
  }

  private void disturb(double voltagePu, double frequencyPu, double lineFactor, boolean cutLink) {
    stand.setGridVoltage(voltagePu);
    stand.setGridFrequency(frequencyPu);
    stand.setLine(
        lineFactor * stand.model().resistancePu(), lineFactor * stand.model().reactancePu());
    stand.setReachable(!cutLink);
  }

  private synchronized void expire(long scheduledId) {
    if (scheduledId == disturbanceId) {
      clear();
    }
  }

  private synchronized void clear() {
    undo.run();
    undo = () -> {};
    disturbanceId++;
  }
}
