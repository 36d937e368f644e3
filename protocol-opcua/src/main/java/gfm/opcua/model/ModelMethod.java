package gfm.opcua.model;

import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import java.util.List;

/** One method of the gateway's model. It belongs to the object at the parent of its path. */
public record ModelMethod(
    String path,
    Role role,
    String description,
    List<Field> inputs,
    List<Field> outputs,
    Body body) {
  /** A named argument. */
  public record Field(String name, ValueType type, String description) {}

  /** Takes arguments of the declared types and returns the outputs. */
  @FunctionalInterface
  interface Body {
    List<Object> call(Actor actor, List<Object> arguments) throws Refusal;
  }
}
