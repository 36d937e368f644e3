package gfm.standfile;

import gfm.control.Droop;
import gfm.control.Line;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.settings.Limits;
import gfm.standfile.quantity.BareDroop;
import gfm.standfile.quantity.PerUnit;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Section;
import java.util.List;
import java.util.Map;

/** Reads the line, droop and setpoints sections, and hands the design section on. */
final class ControlReader {
  private static final Droop USUAL_DROOP = new Droop(Droop.Pairing.P_F_Q_V, 0.01, 0.05);

  private final PerUnit units;

  ControlReader(PerUnit units) {
    this.units = units;
  }

  /** A stand that only monitors may leave out the line and the droops. */
  Stand.Control read(Section top, Limits limits, boolean onlyMonitors) {
    Line line =
        onlyMonitors && !top.has("line")
            ? LineReader.USUAL
            : new LineReader(units)
                .read(top.required("line", "{resistance: 0 ohm, inductance: 2.5 mH}").section());
    Droop droop =
        onlyMonitors && !top.has("droop")
            ? USUAL_DROOP
            : droop(top.required("droop", "{dp: 1 %, dq: 5 %}").section());
    Map<Parameter, Double> values = new ParameterReader(units, limits).read(top);
    return new DesignReader(top.get("design").section(), values).read(line, droop);
  }

  private Droop droop(Section droop) {
    Droop.Pairing pairing =
        droop
            .get("pairing")
            .choice(List.of(Droop.Pairing.values()), Droop.Pairing::label, Droop.Pairing.P_F_Q_V);
    return new Droop(
        pairing,
        BareDroop.read(
            droop.required("dp", "1 %"),
            units.activeDroop(pairing),
            0.01,
            ParameterReader.bounds(Parameter.DP)),
        BareDroop.read(
            droop.required("dq", "5 %"),
            units.reactiveDroop(pairing),
            0.05,
            Bounds.between(pairing == Droop.Pairing.P_V_Q_F ? -1 : 0, 1)));
  }
}
