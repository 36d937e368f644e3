package gfm.standfile.yaml;

import gfm.support.Text;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * The value of one key, which may be absent. Each method takes a fallback, and returns it if the
 * key is absent. It also returns it after a fault, so that reading continues and finds all faults.
 */
public final class Value {
  private final Path file;
  private final String path;
  private final int line;
  private final ConfigFindings faults;
  private @Nullable Node node;
  private @Nullable Section asSection;

  Value(Path file, String path, int line, @Nullable Node node, ConfigFindings faults) {
    this.file = file;
    this.path = path;
    this.line = line;
    this.node = node;
    this.faults = faults;
  }

  public boolean isPresent() {
    return node != null;
  }

  public boolean isSection() {
    return node instanceof MappingNode;
  }

  public boolean isList() {
    return node instanceof SequenceNode;
  }

  public void fault(String message) {
    faults.add(file, line, path, message);
  }

  public void caution(String message) {
    faults.caution(file, line, path, message);
  }

  /**
   * The mapping; an empty one if the key is absent or has nothing after it. All readers get the
   * same section, so a key that one of them asks for is not reported as unknown by another.
   */
  public Section section() {
    if (asSection == null) {
      asSection = newSection();
    }
    return asSection;
  }

  private Section newSection() {
    Section section =
        new Section(file, path, line, node instanceof MappingNode mapping ? mapping : null, faults);
    if (isPresent() && !isSection() && !isBlank()) {
      fault("expected keys and values, such as {key: value}.");
    }
    if (!isSection() && !isBlank()) {
      section.ignoreOtherKeys();
    }
    return section;
  }

  /** The items of a list. A single value counts as a list of one. */
  public List<Value> items() {
    if (node instanceof SequenceNode list) {
      List<Node> items = list.getValue();
      return IntStream.range(0, items.size())
          .mapToObj(
              i ->
                  new Value(
                      file, path + "[" + (i + 1) + "]", lineOf(items.get(i)), items.get(i), faults))
          .toList();
    }
    return isPresent() ? List.of(this) : List.of();
  }

  public String text(String fallback) {
    return parsed(text -> text, fallback);
  }

  /** Whether it is this word, in any case. Another value adds no fault. */
  public boolean is(String word) {
    return plain(scalar(node).strip()).equalsIgnoreCase(word);
  }

  /** The value on one line, roughly as it was written. */
  public String summary() {
    if (node instanceof MappingNode mapping) {
      return mapping.getValue().stream()
          .map(pair -> scalar(pair.getKeyNode()) + " " + scalar(pair.getValueNode()))
          .collect(Collectors.joining(", "));
    }
    return scalar(node);
  }

  /** With ordinary letters in place of the wide ones that East Asian keyboards type. */
  private static String plain(String word) {
    return Normalizer.normalize(word, Normalizer.Form.NFKC);
  }

  private static String scalar(@Nullable Node any) {
    return any instanceof ScalarNode scalar ? scalar.getValue() : "";
  }

  /** A path, relative to the file that names it. Windows separators work everywhere. */
  public Path path(String fallback) {
    describe(() -> "a path", () -> fallback);
    return parse(
        text -> file.resolveSibling(text.replace('\\', '/')), file.resolveSibling(fallback));
  }

  public double number(double fallback, Bounds bounds) {
    describe(() -> "a number" + bounds.describe(""), () -> Text.number(fallback));
    return parse(text -> bounds.require(Numbers.decimal(text), ""), fallback);
  }

  /** A whole number, decimal or hexadecimal. */
  public long integer(long fallback, long min, long max) {
    Bounds bounds = Bounds.between((double) min, (double) max);
    describe(() -> "a whole number" + bounds.describe(""), () -> String.valueOf(fallback));
    return parse(text -> (long) bounds.require(Numbers.whole(text), ""), fallback);
  }

  /** A number with a unit, in the dimension's base unit. */
  public double quantity(Dimension dimension, double fallback, Bounds bounds) {
    String unit = " " + dimension.baseUnit();
    describe(() -> dimension.units() + bounds.describe(unit), () -> Text.number(fallback) + unit);
    return parse(text -> bounds.require(dimension.parse(text), unit), fallback);
  }

  public boolean flag(boolean fallback) {
    return List.of("true", "yes", "on")
        .contains(
            choice(
                List.of("true", "false", "yes", "no", "on", "off"),
                word -> word,
                String.valueOf(fallback)));
  }

  /** A constant, spelled as {@link Text#key} does. */
  public <E extends Enum<E>> E choice(E fallback) {
    return choice(EnumSet.allOf(fallback.getDeclaringClass()), Text::key, fallback);
  }

  /** One of the options, by its label in any case. */
  public <T> T choice(Collection<T> options, Function<T, String> label, T fallback) {
    Supplier<String> labels = () -> options.stream().map(label).collect(Collectors.joining(", "));
    describe(() -> "one of " + labels.get(), () -> label.apply(fallback));
    return parse(
        text ->
            options.stream()
                .filter(option -> label.apply(option).equalsIgnoreCase(plain(text)))
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "'" + Text.printable(text) + "' is not one of " + labels.get() + ".")),
        fallback);
  }

  /** The parser throws {@link IllegalArgumentException} with a message for the user. */
  public <T> T parsed(Function<String, T> parser, T fallback) {
    describe(() -> "text", () -> fallback instanceof String text ? text : "");
    return parse(parser, fallback);
  }

  /** Lists the key for the reference page. The fallback is shown as its default if it is absent. */
  private void describe(Supplier<String> accepts, Supplier<String> fallback) {
    boolean present = isPresent();
    faults
        .keys()
        .add(() -> new KeyList.Key(file, path, accepts.get(), present ? "" : fallback.get()));
  }

  private <T> T parse(Function<String, T> parser, T fallback) {
    if (node instanceof ScalarNode scalar && !isBlank()) {
      try {
        return parser.apply(scalar.getValue().strip());
      } catch (IllegalArgumentException e) {
        fault(String.valueOf(e.getMessage()));
      }
    } else if (isPresent()) {
      fault(
          isBlank()
              ? "there is no value. Give one, or remove the key."
              : "expected a single value, not a list or a mapping.");
    }
    return fallback;
  }

  /** Adds a fault. The value then counts as absent, so that it causes no second fault. */
  void faultAndDiscard(String message) {
    fault(message);
    node = null;
  }

  boolean isBlank() {
    return node instanceof ScalarNode scalar && scalar.getValue().isBlank();
  }

  /** The line in the file, counted from 1. */
  public int line() {
    return line;
  }

  static int lineOf(Node node) {
    return node.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
  }
}
