package gfm.console;

import gfm.console.schema.Answers;
import gfm.console.schema.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The API's description, made from its routes and the schemas of their answers. */
final class OpenApi {
  private static final Map<String, String> REFUSALS =
      new TreeMap<>(
          Map.of(
              "400", "The request is invalid",
              "401", "Not logged in",
              "403", "The role does not allow it",
              "409", "Not allowed in this state, or another user has the control lock",
              "422", "Out of range, or refused by the gate",
              "503", "The journal, a device or the cycle failed or is unavailable"));

  private final Answers answers = new Answers();
  private final Map<String, Object> schemas = new TreeMap<>();

  private OpenApi() {}

  static Object of(List<Route> routes) {
    return new OpenApi().describe(routes);
  }

  private Object describe(List<Route> routes) {
    Map<String, Map<String, Object>> paths = new TreeMap<>();
    routes.forEach(
        route ->
            paths
                .computeIfAbsent(route.path(), path -> new TreeMap<>())
                .put(route.method().toLowerCase(Locale.ROOT), operation(route)));
    Map<String, Object> refusals = new TreeMap<>();
    REFUSALS.forEach(
        (status, meaning) ->
            refusals.put(status, response(meaning, Map.of(Answers.JSON, Answers.REFUSAL))));
    return Json.object(
        "openapi", "3.0.3",
        "info", Json.object("title", "gfm-gateway", "version", "1"),
        "servers", List.of(Map.of("url", Api.PREFIX)),
        "security", List.of(Map.of("password", List.of())),
        "paths", paths,
        "components",
            Json.object(
                "securitySchemes",
                    Map.of("password", Json.object("type", "http", "scheme", "basic")),
                "responses", refusals,
                "schemas", schemas));
  }

  private Object operation(Route route) {
    List<Object> query = new ArrayList<>();
    Map<String, Object> body = new LinkedHashMap<>();
    for (Route.Argument argument : route.arguments()) {
      Map<String, @Nullable Object> schema =
          Json.object("type", argument.type(), "description", argument.description());
      if (argument.type().equals("array")) {
        schema.put("items", Map.of());
      }
      if (argument.inQuery()) {
        query.add(Json.object("name", argument.name(), "in", "query", "schema", schema));
      } else {
        body.put(argument.name(), schema);
      }
    }
    Map<String, @Nullable Object> operation =
        Json.object("summary", route.summary(), "parameters", query, "responses", responses(route));
    if (!body.isEmpty()) {
      Object schema = Json.object("type", "object", "properties", body);
      operation.put(
          "requestBody", Map.of("content", Map.of(Answers.JSON, Map.of("schema", schema))));
    }
    if (route.path().equals(Api.LOGIN)) {
      operation.put("security", List.of());
    }
    return operation;
  }

  private Object responses(Route route) {
    Map<String, Object> responses = new TreeMap<>();
    if (route.path().equals(LiveStream.PATH)) {
      responses.put(
          "101",
          response(
              "A WebSocket. The schema is that of its text frames",
              Map.of(Answers.JSON, Answers.FRAME)));
    } else {
      responses.put("200", response("Done", answers.of(route.method(), route.path())));
    }
    REFUSALS
        .keySet()
        .forEach(
            status -> responses.put(status, Map.of("$ref", "#/components/responses/" + status)));
    return responses;
  }

  private Object response(String description, Map<String, Schema> byMediaType) {
    Map<String, Object> content = new TreeMap<>();
    byMediaType.forEach(
        (type, schema) -> content.put(type, Map.of("schema", schema.render(schemas))));
    return Json.object("description", description, "content", content);
  }
}
