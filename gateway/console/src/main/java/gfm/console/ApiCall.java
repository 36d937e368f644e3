package gfm.console;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.http.Request;
import gfm.cycle.parameter.Parameter;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.Refusal;
import gfm.support.Text;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;

/** A request to the API from someone who has logged in, with its arguments. */
public final class ApiCall {
  private final Actor actor;
  private final Request request;
  private final Audit audit;

  ApiCall(Actor actor, Request request, Audit audit) {
    this.actor = actor;
    this.request = request;
    this.audit = audit;
  }

  public Actor actor() {
    return actor;
  }

  Request request() {
    return request;
  }

  /** A value from the query; empty if it is absent. */
  public String query(String name) {
    return request.query().getOrDefault(name, "");
  }

  /** A whole number from the query. */
  public long number(String name, long otherwise) throws Refusal {
    try {
      return query(name).isEmpty() ? otherwise : Long.parseLong(query(name));
    } catch (NumberFormatException e) {
      throw invalid(name + " must be a whole number.");
    }
  }

  /** The body, a JSON object; an empty one if there is none. */
  public JsonNode body() throws Refusal {
    try {
      JsonNode body = Json.read(request.body().isBlank() ? "{}" : request.body());
      if (!body.isObject()) {
        throw invalid("The body must be a JSON object.");
      }
      return body;
    } catch (IOException e) {
      throw invalid("The body is not valid JSON, or has a duplicate key.");
    }
  }

  /** A string from the body. */
  public String text(String name) throws Refusal {
    JsonNode value = body().path(name);
    if (!value.isTextual()) {
      throw invalid("The body needs \"" + name + "\", a string.");
    }
    return value.asText();
  }

  /** A boolean from the body; false if it is absent. */
  public boolean flag(String name) throws Refusal {
    JsonNode value = body().path(name);
    if (!value.isBoolean() && !value.isMissingNode()) {
      throw invalid(name + " must be true or false.");
    }
    return value.asBoolean();
  }

  /** The body as values by parameter name. */
  public Map<Parameter, Double> values() throws Refusal {
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    for (Map.Entry<String, JsonNode> field : body().properties()) {
      String name = Text.printable(field.getKey());
      Parameter parameter =
          Parameter.named(name).orElseThrow(() -> invalid("There is no parameter '" + name + "'."));
      if (values.put(parameter, value(name, parameter, field.getValue())) != null) {
        throw invalid(parameter.path() + " is given twice.");
      }
    }
    return values;
  }

  private double value(String name, Parameter parameter, JsonNode value) throws Refusal {
    if (value.isNumber()) {
      return value.asDouble();
    }
    if (parameter.quantity().choices().isEmpty()) {
      throw invalid(name + " must be a number.");
    }
    try {
      return parameter.quantity().choose(value.asText());
    } catch (IllegalArgumentException e) {
      throw invalid(name + ": " + e.getMessage());
    }
  }

  /** An operation that reads from the disk. */
  @FunctionalInterface
  public interface Reading<T> {
    T read() throws IOException;
  }

  /** Runs the operation, and turns an I/O error into a refusal. */
  public <T> T read(Reading<T> reading) throws Refusal {
    try {
      return reading.read();
    } catch (IOException e) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, "The data cannot be read: " + Text.reason(e));
    }
  }

  /** Returns the refusal for a malformed request. It is journalled unless the request is a GET. */
  public Refusal invalid(String reason) {
    if (!request.method().equals("GET")) {
      audit.noteRefusal(actor, Text.printable(request.path()), "", reason);
    }
    return new Refusal(Refusal.Kind.INVALID, reason);
  }
}
