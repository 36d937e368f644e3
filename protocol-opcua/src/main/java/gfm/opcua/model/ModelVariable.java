package gfm.opcua.model;

import gfm.control.Range;
import gfm.cycle.parameter.Unit;
import gfm.cycle.record.CycleRecord;
import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One variable of the gateway's model.
 *
 * @param range the range for a display to show; a number with a range becomes an AnalogItem
 * @param good whether the live value from a record has Good quality
 * @param recorded whether the value from a historical record has Good quality; null if the variable
 *     has no history
 */
public record ModelVariable(
    String path,
    ValueType type,
    Unit unit,
    @Nullable Range range,
    String description,
    Function<CycleRecord, Object> value,
    Predicate<CycleRecord> good,
    @Nullable Predicate<CycleRecord> recorded,
    @Nullable Writer writer) {

  /** What a write does, and the lowest role that may write. */
  public record Writer(Role role, Setter setter) {}

  /** Applies a written value, which has already been checked against the variable's type. */
  @FunctionalInterface
  interface Setter {
    void set(Actor actor, Object value) throws Refusal;
  }

  static ModelVariable of(
      String path, ValueType type, String description, Function<CycleRecord, Object> value) {
    return new ModelVariable(
        path, type, Unit.NONE, null, description, value, record -> true, null, null);
  }

  static ModelVariable number(
      String path,
      Unit unit,
      @Nullable Range range,
      String description,
      ToDoubleFunction<CycleRecord> value) {
    return new ModelVariable(
        path,
        ValueType.DOUBLE,
        unit,
        range,
        description,
        value::applyAsDouble,
        record -> true,
        null,
        null);
  }

  ModelVariable goodWhen(Predicate<CycleRecord> condition) {
    return new ModelVariable(
        path, type, unit, range, description, value, condition, recorded, writer);
  }

  ModelVariable withHistory(Predicate<CycleRecord> wasGood) {
    return new ModelVariable(path, type, unit, range, description, value, good, wasGood, writer);
  }

  ModelVariable writable(Role role, Setter setter) {
    return new ModelVariable(
        path, type, unit, range, description, value, good, recorded, new Writer(role, setter));
  }
}
