package gfm.standfile.plan;

import gfm.commissioning.Plan;
import gfm.commissioning.step.ChangeLoad;
import gfm.commissioning.step.ChangeStrength;
import gfm.commissioning.step.JumpPhase;
import gfm.commissioning.step.RampFrequency;
import gfm.commissioning.step.Sag;
import gfm.commissioning.step.SwitchGrid;
import gfm.control.Line;
import gfm.standfile.quantity.PerUnit;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the plan steps that disturb the grid. */
final class GridEventReader {
  /** The published tests use a source with this X/R. */
  private static final double USUAL_X_OVER_R = 6;

  private static final double USUAL_HOLD_SECONDS = 5;

  private final PerUnit units;

  GridEventReader(PerUnit units) {
    this.units = units;
  }

  Plan.Action ramp(Section section) {
    section.notBoth("to", "by");
    boolean relative = section.has("by");
    return new RampFrequency(
        relative
            ? section.get("by").quantity(units.frequency(), 0, Bounds.between(-0.2, 0.2))
            : section
                .required("to", "49 Hz")
                .quantity(units.frequency(), 1, Bounds.between(0.8, 1.2)),
        relative,
        section
            .required("rate", "1 Hz/s")
            .quantity(units.frequency().perSecond(), 1, Bounds.between(1e-5, 10)),
        hold(section));
  }

  Plan.Action jump(Section section) {
    return new JumpPhase(
        section
            .required("angle", "-10 deg")
            .quantity(Dimension.ANGLE, 0, Bounds.between(-Math.PI, Math.PI)),
        hold(section));
  }

  Plan.Action sag(Section section) {
    return sag(section, hold(section));
  }

  private Sag sag(Section section, double holdSeconds) {
    Value given = section.get("phases");
    Set<String> phases =
        given.items().stream()
            .map(phase -> phase.choice(Sag.ALL_PHASES, word -> word, "a"))
            .collect(Collectors.toSet());
    if (given.isPresent() && phases.isEmpty()) {
      given.fault("name at least one of a, b and c.");
    }
    return new Sag(
        section
            .required("to", "0.5 pu")
            .quantity(units.voltage(), 1, Bounds.between(Sag.LOWEST_PU, 1.5)),
        section.required("for", "150 ms").quantity(Dimension.TIME, 1, Bounds.between(0.001, 3600)),
        phases.isEmpty() ? Set.copyOf(Sag.ALL_PHASES) : phases,
        holdSeconds);
  }

  Plan.Action strength(Section section) {
    double impedance = 1 / section.required("ratio", "3").number(1, Bounds.between(0.5, 100));
    double angle =
        Math.atan(section.get("x-over-r").number(USUAL_X_OVER_R, Bounds.between(0.1, 1000)));
    Value fault = section.get("fault");
    return new ChangeStrength(
        new Line(impedance * Math.cos(angle), impedance * Math.sin(angle)),
        fault.isPresent() ? Optional.of(sag(fault.section(), 0)) : Optional.empty(),
        hold(section));
  }

  Plan.Action load(Section section) {
    return new ChangeLoad(
        section.required("p", "0.5 pu").quantity(units.power(), 0, Bounds.between(0, 10)),
        section.get("q").quantity(units.reactivePower(), 0, Bounds.between(0, 10)),
        hold(section));
  }

  /** Either the word alone, or a section that also has the hold. */
  Plan.Action contactor(Value value) {
    Value state = value.isSection() ? value.section().required("state", "open") : value;
    return new SwitchGrid(
        state.choice(List.of("open", "closed"), word -> word, "open").equals("closed"),
        value.isSection() ? hold(value.section()) : USUAL_HOLD_SECONDS);
  }

  static double hold(Section section) {
    return section
        .get("hold")
        .quantity(Dimension.TIME, USUAL_HOLD_SECONDS, Bounds.between(0, 3600));
  }
}
