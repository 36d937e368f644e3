package gfm.console.schema;

import gfm.support.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An immutable schema of OpenAPI 3.0. A property is required unless it is added as optional. */
public final class Schema {
  static final Schema TEXT = ofType("string");
  static final Schema FLAG = ofType("boolean");
  static final Schema INTEGER = ofType("integer");
  static final Schema TIME = TEXT.keyword("format", "date-time");
  static final Schema FILE = TEXT.keyword("format", "binary");
  static final Schema ANY_OBJECT = ofType("object");
  static final Schema OBJECT = ANY_OBJECT.keyword("properties", Map.of());

  /** The API writes null for a number that is unknown or infinite. */
  static final Schema NUMBER = ofType("number").orNull();

  private final String name;
  private final Map<String, Object> keywords;
  private final Map<String, Schema> properties;
  private final List<String> required;

  private Schema(
      String name,
      Map<String, Object> keywords,
      Map<String, Schema> properties,
      List<String> required) {
    this.name = name;
    this.keywords = keywords;
    this.properties = properties;
    this.required = required;
  }

  private static Schema ofType(String type) {
    return new Schema("", Map.of("type", type), Map.of(), List.of());
  }

  static Schema anyOf(Schema... choices) {
    return new Schema("", Map.of("anyOf", List.of(choices)), Map.of(), List.of());
  }

  static Schema oneOfTheWords(Stream<String> words) {
    return TEXT.keyword("enum", words.toList());
  }

  static Schema keysOf(Enum<?>[] constants) {
    return oneOfTheWords(Stream.of(constants).map(Text::key));
  }

  Schema list() {
    return ofType("array").keyword("items", this);
  }

  /** An object with any keys, and these values. */
  Schema byKey(String keys) {
    return ofType("object").keyword("additionalProperties", this).about("By " + keys);
  }

  Schema orNull() {
    return keyword("nullable", true);
  }

  Schema about(String description) {
    return keyword("description", description);
  }

  /** Makes it a component. A schema that is derived from it is written out in place. */
  Schema named(String component) {
    return new Schema(component, keywords, properties, required);
  }

  /** Adds required properties of one type. */
  Schema with(Schema type, String... names) {
    return add(type, List.of(names), List.of(names));
  }

  Schema withOptional(Schema type, String... names) {
    return add(type, List.of(names), List.of());
  }

  private Schema add(Schema type, List<String> names, List<String> moreRequired) {
    Map<String, Schema> more = new LinkedHashMap<>(properties);
    names.forEach(property -> more.put(property, type));
    return new Schema(
        "", keywords, more, Stream.concat(required.stream(), moreRequired.stream()).toList());
  }

  private Schema keyword(String keyword, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(keywords);
    more.put(keyword, value);
    return new Schema("", more, properties, required);
  }

  /** The schema as JSON values. Named schemas are put into the components, and referred to. */
  public Object render(Map<String, Object> components) {
    Map<String, Object> json = new LinkedHashMap<>();
    keywords.forEach((keyword, value) -> json.put(keyword, render(value, components)));
    if (!properties.isEmpty()) {
      Map<String, Object> rendered = new LinkedHashMap<>();
      properties.forEach((property, type) -> rendered.put(property, type.render(components)));
      json.put("properties", rendered);
    }
    if (!required.isEmpty()) {
      json.put("required", required);
    }
    if (name.isEmpty()) {
      return json;
    }
    components.put(name, json);
    return Map.of("$ref", "#/components/schemas/" + name);
  }

  private static Object render(Object value, Map<String, Object> components) {
    if (value instanceof List<?> list) {
      return list.stream().map(each -> render(each, components)).toList();
    }
    return value instanceof Schema schema ? schema.render(components) : value;
  }
}
