package gfm.standfile;

import gfm.cycle.device.Point;
import gfm.cycle.settings.Islanding;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import java.util.List;
import java.util.Optional;

/** Reads what a lost grid leads to, and where the breaker is. */
public final class IslandReader {
  private IslandReader() {}

  static Islanding read(Section top, Optional<Device> inverter) {
    Section island = top.get("island").section();
    Value place = top.at("inverter.breaker-at");
    boolean atGrid =
        place.choice(List.of("converter", "grid"), word -> word, "converter").equals("grid");
    if (atGrid
        && inverter
            .filter(
                it -> !it.profile().has(Point.BREAKER) || !it.profile().has(Point.BREAKER_CLOSED))
            .isPresent()) {
      place.fault(
          "this needs the points breaker and breaker-closed in the profile, since the load's current hides the breaker's position.");
    }
    Value after = island.get("reconnect-after");
    if (after.isPresent() && !after.is("never") && !atGrid) {
      after.fault(
          "reconnecting needs a breaker between the load and the grid. Set inverter.breaker-at: grid, or remove this.");
    }
    boolean allowed = allows(top.get("grid-loss"));
    if (!allowed && top.has("island")) {
      top.get("island").caution("this has no effect without grid-loss: island.");
    }
    return new Islanding(
        allowed,
        atGrid,
        island.get("trust-profile").flag(false),
        island
            .get("ramp")
            .quantity(Dimension.TIME, Islanding.NONE.rampSeconds(), Bounds.between(0.1, 600)),
        !after.isPresent() || after.is("never")
            ? Double.POSITIVE_INFINITY
            : after.quantity(Dimension.TIME, 0, Bounds.between(0, 3600)));
  }

  public static boolean allows(Value gridLoss) {
    return gridLoss.choice(List.of("trip", "island"), word -> word, "trip").equals("island");
  }
}
