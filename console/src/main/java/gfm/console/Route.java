package gfm.console;

import gfm.core.command.Refusal;

/**
 * One operation of the API.
 *
 * @param path under {@code /api/v1}
 */
public record Route(String method, String path, String summary, Handler handler) {
  /** Returns a {@link Response}, or anything else to be sent as JSON. */
  @FunctionalInterface
  public interface Handler {
    Object handle(Call call) throws Refusal;
  }
}
