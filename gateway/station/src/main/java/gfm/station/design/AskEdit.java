package gfm.station.design;

import gfm.cycle.parameter.Ask;
import gfm.cycle.parameter.DesignMethod;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.station.audit.Refusal;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Merges new inputs of the design into the ask before them. What is not given stays as it was. */
final class AskEdit {
  private final Parameters basis;
  private final Map<Parameter, Double> given;
  private final List<String> cautions = new ArrayList<>();
  private Parameters asked;

  /**
   * Merges the values.
   *
   * @param described the stand file's parameters. Their ask is used if the basis has none
   */
  AskEdit(Parameters basis, Map<Parameter, Double> given, Parameters described) throws Refusal {
    this.basis = basis;
    this.given = given;
    asked = basis.with(given);
    chooseMethod(described);
    Parameter replaced = method() == DesignMethod.VSG ? Parameter.DAMPING : Parameter.SETTLING;
    chooseBetween(replaced, Parameter.INERTIA);
    chooseBetween(Parameter.THIRD_POLE, Parameter.VOLTAGE_SETTLING);
    for (Parameter input : Ask.INPUTS) {
      if (isChanged(input) && !asked.ask().inputs().contains(input)) {
        noteUnused(input);
      }
    }
  }

  Parameters asked() {
    return asked;
  }

  /** What the user did not ask for in so many words, and must be told. */
  List<String> cautions() {
    return cautions;
  }

  private void chooseMethod(Parameters described) {
    boolean inputGiven = !Collections.disjoint(given.keySet(), Ask.INPUTS);
    if (isChanged(Parameter.METHOD) || (given.containsKey(Parameter.METHOD) && !inputGiven)) {
      return;
    }
    if (method() == DesignMethod.MANUAL) {
      set(Parameter.METHOD, described.get(Parameter.METHOD));
      Ask.INPUTS.stream()
          .filter(each -> !each.isInFirstRelease() && !isChanged(each))
          .forEach(each -> set(each, described.get(each)));
    }
    DesignMethod before = method();
    boolean stepAsked =
        !given.containsKey(Parameter.METHOD)
            && given.keySet().stream().anyMatch(DesignMethod.SAMPLED::reads);
    if (before == DesignMethod.MANUAL || (stepAsked && !before.reads(Parameter.DAMPING))) {
      set(Parameter.METHOD, DesignMethod.SAMPLED.code());
      cautions.add(
          "The method is now sampled, because " + Text.key(before) + " cannot design for a step.");
    }
  }

  /** Two inputs say the same in different terms. The one that is given replaces the other. */
  private void chooseBetween(Parameter plain, Parameter alternative) throws Refusal {
    if (!given.containsKey(plain) || !method().reads(plain) || asked.get(alternative) == 0) {
      return;
    }
    if (isChanged(alternative)) {
      throw new Refusal(
          Refusal.Kind.INVALID,
          "With method "
              + Text.key(method())
              + ", "
              + alternative.key()
              + " takes the place of "
              + plain.key()
              + ". Give one of the two.");
    }
    // A client may send back all the values that it has read, with one of them changed.
    if (!given.containsKey(alternative) || isChanged(plain)) {
      set(alternative, 0);
    }
  }

  private void noteUnused(Parameter input) throws Refusal {
    String method = "Method " + Text.key(method());
    if (input.isInFirstRelease()) {
      cautions.add(method + " has no use for " + input.key() + ". Method sampled would meet it.");
    } else if (asked.get(input) != 0) {
      DesignMethod reader =
          Stream.of(DesignMethod.values())
              .filter(each -> each.reads(input))
              .findFirst()
              .orElseThrow();
      throw new Refusal(
          Refusal.Kind.INVALID,
          method
              + " would ignore "
              + input.key()
              + ". Give "
              + (reader == method() ? "an inertia" : "method " + Text.key(reader))
              + " in the same change.");
    }
  }

  private boolean isChanged(Parameter input) {
    return given.getOrDefault(input, basis.get(input)) != basis.get(input);
  }

  private DesignMethod method() {
    return asked.ask().method();
  }

  private void set(Parameter input, double value) {
    asked = asked.with(Map.of(input, value));
  }
}
