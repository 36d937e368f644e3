package gfm.recorder.cycles;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Unit;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A number that is exported for each cycle. It is NaN where the data was not good. */
record ExportedQuantity(
    String name, String unit, int decimals, ToDoubleFunction<CycleRecord> value) {
  static final List<ExportedQuantity> ALL =
      Stream.concat(
              Signal.ALL.stream()
                  .map(
                      signal ->
                          new ExportedQuantity(
                              signal.path(),
                              signal.unit().symbol(),
                              decimals(signal),
                              record -> record.getIfGood(signal))),
              Parameter.ALL.stream()
                  .filter(each -> each.kind() == Parameter.Kind.SETPOINT)
                  .map(
                      each ->
                          new ExportedQuantity(
                              each.path(),
                              each.unit().symbol(),
                              7,
                              record -> record.inForce.parameters().get(each))))
          .toList();

  private static int decimals(Signal signal) {
    return Columns.isExact(signal) || signal == Signal.E1 || signal.unit() == Unit.SECOND ? 9 : 7;
  }
}
