package gfm.cli;

import gfm.control.Bases;
import gfm.cycle.parameter.Parameter;
import gfm.standfile.PerUnit;
import gfm.standfile.yaml.ConfigException;
import gfm.standfile.yaml.Dimension;
import gfm.support.Text;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads {@code p=0.8 k11=1.2}, or {@code p 4 kW}, from the command line. */
final class Assignments {
  private Assignments() {}

  /**
   * Returns the values by parameter path. A number without a unit is in per unit or seconds, as it
   * is over OPC UA.
   */
  static Map<String, Double> parse(@Nullable List<String> words, Bases bases)
      throws ConfigException {
    Map<Parameter, String> texts = new EnumMap<>(Parameter.class);
    Parameter current = null;
    for (String word : words == null ? List.<String>of() : words) {
      String[] parts = word.split("=", 2);
      Optional<Parameter> named = named(parts[0]);
      // "V" is both a parameter and a unit. After the voltage setpoint's number, it is the unit.
      boolean isUnit =
          parts.length == 1 && current == Parameter.V_SET && word.equalsIgnoreCase("V");
      if (named.isPresent() && !isUnit) {
        current = named.get();
        if (texts.put(current, parts.length == 2 ? parts[1] : "") != null) {
          throw new ConfigException(current.path() + " is given twice.");
        }
      } else if (current != null && parts.length == 1) {
        texts.merge(current, " " + word, String::concat);
      } else {
        throw new ConfigException(
            "There is no parameter '"
                + Text.printable(parts[0])
                + "'. The names are "
                + Parameter.ALL.stream()
                    .filter(Parameter::isWritable)
                    .map(Parameter::shortName)
                    .collect(Collectors.joining(", "))
                + ".");
      }
    }
    Map<String, Double> values = new LinkedHashMap<>();
    for (Map.Entry<Parameter, String> text : texts.entrySet()) {
      values.put(text.getKey().path(), value(text.getKey(), text.getValue(), bases));
    }
    return values;
  }

  static double value(Parameter parameter, String text, Bases bases) throws ConfigException {
    return quantity(parameter.shortName(), text, new PerUnit(bases).of(parameter));
  }

  static double seconds(String name, String text) throws ConfigException {
    return quantity(name, text, Dimension.TIME);
  }

  private static double quantity(String name, String text, Dimension dimension)
      throws ConfigException {
    try {
      return dimension.and("", 1).parse(text.strip());
    } catch (IllegalArgumentException e) {
      throw new ConfigException(name + ": " + e.getMessage());
    }
  }

  private static Optional<Parameter> named(String name) {
    return Parameter.named(name)
        .or(
            () ->
                Parameter.ALL.stream()
                    .filter(each -> PerUnit.keyOf(each).equalsIgnoreCase(name))
                    .findFirst());
  }
}
