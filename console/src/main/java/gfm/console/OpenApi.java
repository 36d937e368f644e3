package gfm.console;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The API's description, made from its routes. */
final class OpenApi {
  private static final Map<String, String> ANSWERS =
      new TreeMap<>(
          Map.of(
              "400", "The request is invalid",
              "401", "Not logged in",
              "403", "The role does not allow it",
              "409", "Not allowed in this state, or another user has the control lock",
              "422", "Out of range, or refused by the gate",
              "503", "The journal, a device or the cycle failed or is unavailable"));

  private OpenApi() {}

  static Object of(List<Route> routes) {
    Map<String, Map<String, Object>> paths = new TreeMap<>();
    routes.forEach(
        route ->
            paths
                .computeIfAbsent(route.path(), path -> new TreeMap<>())
                .put(route.method().toLowerCase(Locale.ROOT), operation(route)));
    Map<String, Object> refusals = new TreeMap<>();
    ANSWERS.forEach(
        (status, meaning) ->
            refusals.put(
                status,
                Json.object(
                    "description",
                    meaning,
                    "content",
                    content(Map.of("error", Map.of("type", "string"))))));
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
                "responses",
                refusals));
  }

  private static Object operation(Route route) {
    Map<String, Object> responses = new TreeMap<>(Map.of("200", Map.of("description", "Done")));
    ANSWERS
        .keySet()
        .forEach(
            status -> responses.put(status, Map.of("$ref", "#/components/responses/" + status)));
    List<Object> query = new ArrayList<>();
    Map<String, Object> body = new LinkedHashMap<>();
    for (Route.Argument argument : route.arguments()) {
      Object schema = Json.object("type", argument.type(), "description", argument.description());
      if (argument.inQuery()) {
        query.add(Json.object("name", argument.name(), "in", "query", "schema", schema));
      } else {
        body.put(argument.name(), schema);
      }
    }
    Map<String, @Nullable Object> operation =
        Json.object("summary", route.summary(), "parameters", query, "responses", responses);
    if (!body.isEmpty()) {
      operation.put("requestBody", Map.of("content", content(body)));
    }
    return operation;
  }

  private static Object content(Map<String, Object> properties) {
    return Map.of(
        "application/json",
        Map.of("schema", Json.object("type", "object", "properties", properties)));
  }
}
