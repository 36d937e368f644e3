package gfm.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.cli.common.JsonOption;
import gfm.cli.common.Passwords;
import gfm.cli.common.StandGroup;
import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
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

  @CommandLine.Mixin private JsonOption json = new JsonOption();

  private @Nullable DaemonClient client;

  DaemonClient daemon() throws ConfigException {
    if (user == null) {
      throw new ConfigException("Give your user name with --user.");
    }
    client = client != null ? client : DaemonClient.as(stand(), user, Passwords.readForLogin(user));
    return client;
  }

  /** Prints the daemon's answer as JSON if --json is given, and as text otherwise. */
  void show(JsonNode answer, Consumer<JsonNode> printText) {
    json.show(out(), answer, () -> printText.accept(answer));
  }

  /**
   * Prints a progress line. With --json it goes to standard error, so that standard output is only
   * JSON.
   */
  void progress(String line) {
    (json.isWanted() ? err() : out()).println(line);
  }

  /** Shows a procedure's progress until it ends, and returns its result. Ctrl-C cancels it. */
  JsonNode follow(JsonNode started) throws ConfigException, IOException {
    DaemonClient daemon = daemon();
    Thread cancel =
        new Thread(
            () -> {
              try {
                daemon.post("/job/cancel", Map.of());
              } catch (IOException e) {
                err().println("The daemon will end the procedure by itself within seconds.");
              }
            });
    Runtime.getRuntime().addShutdownHook(cancel);
    JsonNode job = started;
    for (int shown = 0; job.path("running").asBoolean(); ) {
      LockSupport.parkNanos(200_000_000);
      job = daemon.get("/job");
      for (; shown < job.path("progress").size(); shown++) {
        progress("  " + job.path("progress").path(shown).asText());
      }
    }
    Runtime.getRuntime().removeShutdownHook(cancel);
    if (job.path("invalid").asBoolean()) {
      throw new ConfigException(job.path("error").asText());
    }
    if (!job.path("id").equals(started.path("id")) || !job.path("error").asText().isEmpty()) {
      throw new IOException(
          job.path("error").asText().isEmpty()
              ? "Another procedure has replaced this one's result."
              : job.path("error").asText());
    }
    return job.path("result");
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
