package gfm.opcua.model;

import gfm.control.Bases;
import gfm.control.Range;
import gfm.cycle.parameter.Unit;
import gfm.cycle.record.CycleRecord;
import gfm.station.GridPort;
import gfm.station.GridSignal;
import gfm.station.audit.Role;
import java.util.function.Predicate;

/** The grid simulator's readings and settings. */
final class GridModel {
  private GridModel() {}

  static void addTo(InformationModel model, GridPort grid, Bases bases) {
    model.add(
        ModelVariable.of(
            "Grid.Connected",
            ValueType.BOOLEAN,
            "Whether the grid simulator answers",
            record -> grid.isCurrent()));
    model.add(
        ModelVariable.of(
            "Grid.Identity",
            ValueType.STRING,
            "The identity that the instrument reports",
            record -> grid.identity()));
    for (GridSignal signal : grid.signals()) {
      Predicate<CycleRecord> good = record -> !Double.isNaN(grid.value(signal));
      if (signal.siUnit() == Unit.NONE) {
        model.add(
            writableIfSetting(
                ModelVariable.of(
                        signal.path(),
                        ValueType.BOOLEAN,
                        signal.description(),
                        record -> grid.value(signal) == 1)
                    .goodWhen(good),
                signal,
                grid));
        continue;
      }
      Range range =
          switch (signal) {
            case SET_V -> grid.settings().voltage();
            case SET_OMEGA, OMEGA -> grid.settings().frequency();
            default ->
                new Range(signal.siUnit() == Unit.WATT || signal.siUnit() == Unit.VAR ? -2 : 0, 2);
          };
      model.add(
          writableIfSetting(
              ModelVariable.number(
                      signal.path(),
                      Unit.PER_UNIT,
                      range,
                      signal.description(),
                      record -> grid.value(signal))
                  .goodWhen(good),
              signal,
              grid));
      if (!signal.shortName().contains(".")) {
        double base = signal.base(bases);
        model.add(
            ModelVariable.number(
                    "Grid.SI." + signal.shortName(),
                    signal.siUnit(),
                    new Range(base * range.min(), base * range.max()),
                    signal.description(),
                    record -> base * grid.value(signal))
                .goodWhen(good));
      }
    }
    model.addAction(
        "Grid.ClearFault",
        Role.OPERATOR,
        "Clears the grid simulator's protection",
        grid::clearFault);
  }

  private static ModelVariable writableIfSetting(
      ModelVariable tag, GridSignal signal, GridPort grid) {
    return switch (signal) {
      case SET_V ->
          tag.writable(Role.OPERATOR, (actor, value) -> grid.setVoltage(actor, (Double) value));
      case SET_OMEGA ->
          tag.writable(Role.OPERATOR, (actor, value) -> grid.setFrequency(actor, (Double) value));
      case OUTPUT ->
          tag.writable(Role.OPERATOR, (actor, value) -> grid.setOutput(actor, (Boolean) value));
      default -> tag;
    };
  }
}
