package gfm.opcua;

import gfm.control.Range;
import gfm.cycle.parameter.Role;
import gfm.cycle.parameter.Unit;
import gfm.cycle.record.CycleRecord;
import gfm.station.Actor;
import gfm.station.Refusal;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One variable of the gateway's model.
 *
 * @param range what a display should allow for; a number that has one is an analog item
 * @param good whether the value that goes with a record can be relied on
 * @param recorded the same for a record from the past; null if the tag has no history
 */
record ModelVariable(
    String path,
    ValueType type,
    Unit unit,
    @Nullable Range range,
    String description,
    Function<CycleRecord, Object> value,
    Predicate<CycleRecord> good,
    @Nullable Predicate<CycleRecord> recorded,
    @Nullable Writer writer) {

  /** What a write does, and the least role that may do it. */
  record Writer(Role role, Setter setter) {}

  /** Takes a value of the tag's type. */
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
