package gfm.console;

import gfm.cycle.parameter.Parameter;
import gfm.station.audit.Refusal;
import java.util.List;
import java.util.stream.Stream;

/**
 * One operation of the API.
 *
 * @param path under {@code /api/v1}
 * @param arguments in the query of a GET, and in the JSON body of a POST
 */
public record Route(
    String method, String path, String summary, List<Argument> arguments, Handler handler) {
  /** Returns a {@link Response}, or anything else to be sent as JSON. */
  @FunctionalInterface
  public interface Handler {
    Object handle(ApiCall call) throws Refusal;
  }

  /**
   * One argument.
   *
   * @param type as JSON Schema names it
   */
  public record Argument(String name, String type, boolean inQuery, String description) {}

  public static Route get(String path, String summary, Handler handler) {
    return new Route("GET", path, summary, List.of(), handler);
  }

  public static Route post(String path, String summary, Handler handler) {
    return new Route("POST", path, summary, List.of(), handler);
  }

  public Route takes(String name, String type, String description) {
    return with(Stream.of(new Argument(name, type, method.equals("GET"), description)));
  }

  /**
   * Makes calls to this route run one at a time, so that concurrent calls that each need much
   * memory cannot fill the heap.
   */
  public Route oneAtATime() {
    Object lock = new Object();
    return new Route(
        method,
        path,
        summary,
        arguments,
        call -> {
          synchronized (lock) {
            return handler.handle(call);
          }
        });
  }

  public Route takesInQuery(String name, String type, String description) {
    return with(Stream.of(new Argument(name, type, true, description)));
  }

  /** Declares every writable parameter as an argument of this route. */
  public Route takesParameters() {
    return with(Parameter.ALL.stream().filter(Parameter::isWritable).map(Route::argument));
  }

  private static Argument argument(Parameter parameter) {
    List<String> choices = parameter.quantity().choices();
    return choices.isEmpty()
        ? new Argument(parameter.path(), "number", false, parameter.description())
        : new Argument(
            parameter.path(),
            "string",
            false,
            parameter.description() + ": " + String.join(", ", choices));
  }

  private Route with(Stream<Argument> more) {
    return new Route(
        method, path, summary, Stream.concat(arguments.stream(), more).toList(), handler);
  }
}
