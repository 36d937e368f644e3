package gfm.cycle.parameter;

import gfm.support.Text;
import java.util.List;
import java.util.stream.Collectors;

/** What the last design of a set of parameters was asked for. */
public record Ask(Parameters parameters) {
  /** All that a design is asked for, other than the method. */
  public static final List<Parameter> INPUTS =
      List.of(
          Parameter.DAMPING,
          Parameter.SETTLING,
          Parameter.INERTIA,
          Parameter.DAMPING_FACTOR,
          Parameter.THIRD_POLE,
          Parameter.VOLTAGE_SETTLING,
          Parameter.POWER_FILTER);

  /** Whether a parameter only says where the gains came from. The cycle has no use for it. */
  public static boolean includes(Parameter parameter) {
    return parameter == Parameter.METHOD
        || parameter == Parameter.DESIGNED
        || INPUTS.contains(parameter);
  }

  public DesignMethod method() {
    List<DesignMethod> all = List.of(DesignMethod.values());
    int code = (int) parameters.get(Parameter.METHOD);
    return code >= 0 && code < all.size() ? all.get(code) : DesignMethod.MANUAL;
  }

  /** Whether the gains and the droops are still that design's. */
  public boolean isInForce() {
    return parameters.get(Parameter.DESIGNED) != 0;
  }

  /** The inputs that decide the gains. An inertia and a voltage settling time each replace one. */
  public List<Parameter> inputs() {
    boolean byInertia = parameters.get(Parameter.INERTIA) > 0;
    Parameter voltage =
        parameters.get(Parameter.VOLTAGE_SETTLING) > 0
            ? Parameter.VOLTAGE_SETTLING
            : Parameter.THIRD_POLE;
    return switch (method()) {
      case SAMPLED, PAPER ->
          List.of(Parameter.DAMPING, byInertia ? Parameter.INERTIA : Parameter.SETTLING, voltage);
      case VSG ->
          byInertia
              ? List.of(Parameter.INERTIA, Parameter.DAMPING_FACTOR, voltage)
              : List.of(Parameter.DAMPING, voltage);
      case DROOP -> List.of(Parameter.POWER_FILTER);
      case LQR, MANUAL -> List.of();
    };
  }

  /** Where the gains come from, as in {@code Droop: power filter 0.02 s}. */
  public String describe() {
    if (!isInForce()) {
      return DesignMethod.MANUAL.label();
    }
    return method().label()
        + inputs().stream()
            .map(each -> each.key().replace('-', ' ') + " " + value(each, 4))
            .collect(Collectors.joining(", ", inputs().isEmpty() ? "" : ": ", ""));
  }

  /** The inputs as a stand file has them, as in {@code damping: 0.9 with third-pole: 20}. */
  public String asKeys() {
    return inputs().stream()
        .map(each -> each.key() + ": " + value(each, 9))
        .collect(Collectors.joining(", "))
        .replaceFirst(", (?=[^,]*$)", " with ");
  }

  private String value(Parameter input, int digits) {
    return Text.number(parameters.get(input), digits) + (input.unit() == Unit.SECOND ? " s" : "");
  }
}
