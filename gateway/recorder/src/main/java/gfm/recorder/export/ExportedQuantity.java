package gfm.recorder.export;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Unit;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.recorder.cycles.Columns;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A number that is exported for each cycle. It is NaN where the data was not good. */
record ExportedQuantity(
    String name, String unit, int decimals, ToDoubleFunction<CycleRecord> value) {
  /** Newer signals follow the setpoints, so that a script which counts columns keeps working. */
  static final List<ExportedQuantity> ALL =
      Stream.of(
              Signal.ALL.stream()
                  .takeWhile(signal -> signal != Signal.LIMITING)
                  .map(ExportedQuantity::of),
              Parameter.ALL.stream()
                  .filter(each -> each.kind() == Parameter.Kind.SETPOINT)
                  .map(ExportedQuantity::of),
              Signal.ALL.stream()
                  .dropWhile(signal -> signal != Signal.LIMITING)
                  .map(ExportedQuantity::of))
          .flatMap(part -> part)
          .toList();

  private static ExportedQuantity of(Signal signal) {
    return new ExportedQuantity(
        signal.path(),
        signal.unit().symbol(),
        decimals(signal),
        record -> record.getIfGood(signal));
  }

  private static ExportedQuantity of(Parameter setpoint) {
    return new ExportedQuantity(
        setpoint.path(),
        setpoint.unit().symbol(),
        7,
        record -> record.inForce.parameters().get(setpoint));
  }

  private static int decimals(Signal signal) {
    return Columns.isExact(signal) || signal == Signal.E1 || signal.unit() == Unit.SECOND ? 9 : 7;
  }
}
