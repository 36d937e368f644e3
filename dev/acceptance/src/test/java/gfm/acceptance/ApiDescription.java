package gfm.acceptance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.oas.OpenApi30;
import gfm.console.Json;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Checks answers against an OpenAPI description, with an independent validator. */
final class ApiDescription {
  private static final JsonSchemaFactory VALIDATORS =
      JsonSchemaFactory.getInstance(
          SpecVersion.VersionFlag.V4,
          builder ->
              builder
                  .metaSchema(OpenApi30.getInstance())
                  .defaultMetaSchemaIri(OpenApi30.getInstance().getIri()));
  private static final SchemaValidatorsConfig STRICT =
      SchemaValidatorsConfig.builder()
          .formatAssertionsEnabled(true)
          .nullableKeywordEnabled(true)
          .build();

  private final JsonNode document;

  /** Clients must expect new properties. Here they are faults, so that each gets described. */
  ApiDescription(JsonNode published) {
    document = published.deepCopy();
    close(document);
  }

  private static void close(JsonNode node) {
    node.forEach(ApiDescription::close);
    if (node instanceof ObjectNode schema && schema.has("properties")) {
      schema.put("additionalProperties", false);
    }
  }

  /** Such as {@code GET /status}. */
  Set<String> routes() {
    Set<String> routes = new TreeSet<>();
    for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
      path.getValue()
          .fieldNames()
          .forEachRemaining(
              method -> routes.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey()));
    }
    return routes;
  }

  List<String> faults(String route, int status, String mediaType, String body) throws IOException {
    String[] words = route.split(" ");
    JsonNode response =
        document
            .path("paths")
            .path(words[1])
            .path(words[0].toLowerCase(Locale.ROOT))
            .at("/responses/" + status);
    if (response.has("$ref")) {
      response = document.at(response.path("$ref").asText().substring(1));
    }
    JsonNode described = response.path("content").path(mediaType).path("schema");
    if (!(described instanceof ObjectNode schema)) {
      return List.of(
          route + " has no schema for " + status + " " + mediaType + ". Add it to Answers");
    }
    if (!mediaType.equals("application/json")) {
      return List.of();
    }
    ObjectNode root = schema.deepCopy().set("components", document.path("components"));
    return VALIDATORS.getSchema(root, STRICT).validate(Json.read(body)).stream()
        .map(fault -> route + ": " + fault.getMessage())
        .toList();
  }
}
