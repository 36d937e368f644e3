package gfm.cli.remote;

import gfm.control.Bases;
import gfm.control.Line;
import gfm.control.PoleSpec;
import gfm.cycle.parameter.Parameter;
import gfm.standfile.LineReader;
import gfm.standfile.Stand;
import gfm.standfile.quantity.BareDroop;
import gfm.standfile.quantity.LineKey;
import gfm.standfile.quantity.PerUnit;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.ConfigException;
import gfm.standfile.yaml.Dimension;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Values from the command line, such as {@code p=0.8 k11=1.2} or {@code p 4 kW}.
 *
 * @param values by parameter path
 * @param cautions about values that are valid but probably unintended
 */
record Assignments(Map<String, Double> values, List<String> cautions) {
  private static final String OVERSHOOT = "overshoot";
  private static final String INDUCTANCE = LineKey.INDUCTANCE.key();
  private static final String SCR = LineKey.SHORT_CIRCUIT_RATIO.key();
  private static final String X_OVER_R = LineKey.X_OVER_R.key();

  /** Names for values that are no parameters, but from which parameters follow. */
  private static final List<String> OTHER_FORMS = List.of(OVERSHOOT, INDUCTANCE, SCR, X_OVER_R);

  /** A number without a unit is in per unit or seconds, as it is over OPC UA. */
  static Assignments parse(@Nullable List<String> words, Stand stand) throws ConfigException {
    Map<String, String> texts = textsByName(words == null ? List.of() : words);
    PerUnit units = new PerUnit(stand.settings().bases());
    Map<Parameter, Double> values = otherForms(texts, units);
    List<String> cautions = new ArrayList<>();
    for (Parameter parameter : Parameter.ALL) {
      String text = texts.get(parameter.path());
      if (text == null) {
        continue;
      }
      if (!parameter.quantity().choices().isEmpty()) {
        put(values, parameter, choice(parameter, text));
        continue;
      }
      Dimension dimension = units.of(parameter, stand.control().droop().pairing());
      put(values, parameter, quantity(parameter.shortName(), text, dimension.and("", 1)));
      if (parameter == Parameter.DP || parameter == Parameter.DQ) {
        BareDroop.caution(text.strip())
            .ifPresent(caution -> cautions.add(parameter.shortName() + ": " + caution));
      }
    }
    Map<String, Double> byPath = new LinkedHashMap<>();
    values.forEach((parameter, value) -> byPath.put(parameter.path(), value));
    return new Assignments(byPath, cautions);
  }

  static double value(Parameter parameter, String text, Bases bases) throws ConfigException {
    return quantity(parameter.shortName(), text, new PerUnit(bases).of(parameter).and("", 1));
  }

  static double seconds(String name, String text) throws ConfigException {
    return quantity(name, text, Dimension.TIME.and("", 1));
  }

  private static Map<String, String> textsByName(List<String> words) throws ConfigException {
    Map<String, String> texts = new HashMap<>();
    String current = null;
    for (String word : words) {
      // A refusal names an ask as "damping: 0.9, settling-time: 1 s with third-pole: 20".
      if (word.equals("with")) {
        continue;
      }
      String[] parts = word.replaceFirst("[,.]$", "").split("=|:$", 2);
      Optional<String> named = named(parts[0]);
      // "V" is both a parameter and a unit. After the voltage setpoint's number, it is the unit.
      boolean isUnit = Parameter.V_SET.path().equals(current) && word.equalsIgnoreCase("V");
      if (named.isPresent() && !isUnit) {
        current = named.get();
        if (texts.put(current, parts.length == 2 ? parts[1] : "") != null) {
          throw new ConfigException(current + " is given twice.");
        }
      } else if (current != null && parts.length == 1) {
        texts.merge(current, " " + parts[0], String::concat);
      } else {
        throw new ConfigException(
            "There is no parameter '"
                + Text.printable(parts[0])
                + "'. The names are "
                + Stream.concat(
                        Parameter.ALL.stream()
                            .filter(Parameter::isWritable)
                            .map(Parameter::shortName),
                        OTHER_FORMS.stream())
                    .collect(Collectors.joining(", "))
                + ".");
      }
    }
    return texts;
  }

  /** An overshoot and an inductance need their units: a bare 5 or 3 would not be meant in pu. */
  private static Map<Parameter, Double> otherForms(Map<String, String> texts, PerUnit units)
      throws ConfigException {
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    if (texts.containsKey(OVERSHOOT)) {
      put(
          values,
          Parameter.DAMPING,
          PoleSpec.dampingFor(within(texts, OVERSHOOT, Dimension.PERCENT, Bounds.between(0, 95))));
    }
    if (texts.containsKey(INDUCTANCE)) {
      put(
          values,
          Parameter.REACTANCE,
          within(texts, INDUCTANCE, units.inductance(), Bounds.NOT_NEGATIVE));
    }
    if (texts.containsKey(SCR) != texts.containsKey(X_OVER_R)) {
      throw new ConfigException("Give scr and x/r together, as in: scr=3 x/r=6");
    }
    if (texts.containsKey(SCR)) {
      Dimension plain = Dimension.of("");
      Line line =
          LineReader.ofRatios(
              within(texts, SCR, plain, LineReader.SHORT_CIRCUIT_RATIOS),
              within(texts, X_OVER_R, plain, LineReader.X_OVER_R_RATIOS));
      put(values, Parameter.RESISTANCE, line.resistancePu());
      put(values, Parameter.REACTANCE, line.reactancePu());
    }
    return values;
  }

  private static void put(Map<Parameter, Double> values, Parameter parameter, double value)
      throws ConfigException {
    if (values.put(parameter, value) != null) {
      throw new ConfigException(parameter.path() + " is given twice, in two forms. Remove one.");
    }
  }

  private static double within(
      Map<String, String> texts, String name, Dimension dimension, Bounds bounds)
      throws ConfigException {
    double value = quantity(name, texts.getOrDefault(name, ""), dimension);
    try {
      return bounds.require(value, (" " + dimension.baseUnit()).stripTrailing());
    } catch (IllegalArgumentException e) {
      throw new ConfigException(name + ": " + e.getMessage());
    }
  }

  private static double quantity(String name, String text, Dimension dimension)
      throws ConfigException {
    try {
      return dimension.parse(text.strip());
    } catch (IllegalArgumentException e) {
      throw new ConfigException(name + ": " + e.getMessage());
    }
  }

  private static double choice(Parameter parameter, String text) throws ConfigException {
    try {
      return parameter.quantity().choose(text);
    } catch (IllegalArgumentException e) {
      throw new ConfigException(parameter.key() + ": " + e.getMessage());
    }
  }

  /** A parameter's path, or one of the other forms. */
  private static Optional<String> named(String name) {
    String key = LineKey.named(name).map(LineKey::key).orElse(name);
    return OTHER_FORMS.stream()
        .filter(key::equalsIgnoreCase)
        .findFirst()
        .or(() -> Parameter.named(key).map(Parameter::path))
        .or(
            () ->
                Parameter.ALL.stream()
                    .filter(each -> each.key().equalsIgnoreCase(key))
                    .map(Parameter::path)
                    .findFirst());
  }
}
