package gfm.gateway.cli;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.Json;
import gfm.gateway.yaml.ConfigException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command that acts on the running daemon. */
abstract class DaemonGroup extends StandGroup {
  @CommandLine.Option(
      names = "--user",
      paramLabel = "NAME",
      scope = CommandLine.ScopeType.INHERIT,
      description =
          "Who to log in as; the default is $GFM_USER. The password comes from $GFM_PASSWORD or a prompt.")
  private @Nullable String user = System.getenv("GFM_USER");

  @CommandLine.Option(
      names = "--json",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Prints JSON.")
  private boolean json;

  private @Nullable DaemonClient client;

  DaemonClient daemon() throws ConfigException {
    if (user == null) {
      throw new ConfigException("Say who you are with --user.");
    }
    client = client != null ? client : new DaemonClient(stand(), user, Passwords.existing(user));
    return client;
  }

  /** Prints the daemon's answer as it is, or in words. */
  void show(JsonNode answer, Consumer<JsonNode> inWords) {
    if (json) {
      out().println(Json.pretty(answer));
    } else {
      inWords.accept(answer);
    }
  }

  /** Prints that a change was made, with the gate's cautions. */
  void confirm(JsonNode answer, String what) {
    show(
        answer,
        done -> {
          out().println(what);
          done.path("cautions").forEach(caution -> say("warning: %s", caution.asText()));
        });
  }
}
