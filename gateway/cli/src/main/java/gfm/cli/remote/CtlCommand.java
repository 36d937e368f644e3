package gfm.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.cli.common.AnalysisText;
import gfm.cli.common.ExitStatus;
import gfm.cycle.parameter.Parameter;
import gfm.standfile.yaml.ConfigException;
import gfm.station.RunCommands;
import gfm.station.audit.JournalEntry;
import gfm.support.Text;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that operate and tune a running daemon. */
@Command(
    name = "ctl",
    description = "Acts on the running daemon.",
    subcommands = {SetsCommand.class, ModelCommand.class})
public final class CtlCommand extends DaemonGroup {
  private static final String VALUES = "NAME=VALUE";
  private static final String VALUES_HELP =
      "A parameter and its value. A number without a unit is in per unit, or in seconds.";

  @Command(description = "Shows the state, the measurements and the parameters in force.")
  void status() throws ConfigException, IOException {
    show(daemon().get("/status"), this::printStatus);
  }

  @Command(description = "Synchronises, connects and ramps to the setpoints.")
  void start() throws ConfigException, IOException {
    command(RunCommands.Action.START);
  }

  @Command(
      name = "black-start",
      description = "Raises the voltage of a dead bus, and forms an island.")
  void blackStart() throws ConfigException, IOException {
    command(RunCommands.Action.BLACK_START);
  }

  @Command(
      description =
          "Synchronises an island with the grid once that is back, and closes the breaker.")
  void reconnect() throws ConfigException, IOException {
    command(RunCommands.Action.RECONNECT);
  }

  @Command(description = "Ramps the power to zero and disables the inverter.")
  void stop() throws ConfigException, IOException {
    command(RunCommands.Action.STOP);
  }

  @Command(description = "Disables the inverter at once.")
  void trip() throws ConfigException, IOException {
    command(RunCommands.Action.TRIP);
  }

  @Command(description = "Clears a trip, without restarting.")
  void reset() throws ConfigException, IOException {
    command(RunCommands.Action.RESET);
  }

  @Command(description = "Changes setpoints, gains or droops together, as in: set p=0.8 q=1kvar")
  void set(
      @Parameters(arity = "1..*", paramLabel = VALUES, description = VALUES_HELP)
          List<String> words)
      throws ConfigException, IOException {
    send("/parameters", words, "In force.");
  }

  @Command(
      description =
          "Redesigns at the present operating point, as in: design overshoot=5%% inductance=3mH, or design method=vsg inertia=5s")
  void design(
      @Parameters(arity = "0..*", paramLabel = VALUES, description = VALUES_HELP)
          @Nullable List<String> words)
      throws ConfigException, IOException {
    send("/design", words, "The new gains are in force.");
  }

  @Command(description = "Analyses a change without making it; with no values, the staged edits.")
  int preview(
      @Parameters(arity = "0..*", paramLabel = VALUES, description = VALUES_HELP)
          @Nullable List<String> words)
      throws ConfigException, IOException {
    Map<String, Double> values = values(words);
    JsonNode preview =
        values.isEmpty() ? daemon().get("/staged/preview") : daemon().post("/preview", values);
    show(preview, view -> AnalysisText.print(out(), view));
    return preview.path("accepted").asBoolean() ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  @Command(description = "Stages edits for a later apply.")
  void stage(
      @Parameters(arity = "1..*", paramLabel = VALUES, description = VALUES_HELP)
          List<String> words)
      throws ConfigException, IOException {
    send("/staged", words, "Staged.");
  }

  @Command(description = "Applies the staged edits as one change.")
  void apply() throws ConfigException, IOException {
    send("/staged/apply", List.of(), "In force.");
  }

  @Command(description = "Drops the staged edits.")
  void discard() throws ConfigException, IOException {
    send("/staged/discard", List.of(), "Discarded.");
  }

  @Command(description = "Returns to the gains before the last change, or before the trial.")
  void revert() throws ConfigException, IOException {
    send("/revert", List.of(), "The earlier gains are in force.");
  }

  @Command(
      description =
          "Commands the grid simulator: voltage VALUE, frequency VALUE, on, off, or clear.")
  void grid(
      @Parameters(paramLabel = "WHAT", description = "voltage, frequency, on, off or clear.")
          String what,
      @Parameters(
              arity = "0..*",
              paramLabel = "VALUE",
              description = "The voltage or the frequency, such as 390V, 49.9Hz or 0.95pu.")
          @Nullable List<String> words)
      throws ConfigException, IOException {
    Parameter like = what.equals("voltage") ? Parameter.V_SET : Parameter.OMEGA_SET;
    Map<String, Object> command =
        switch (what) {
          case "voltage", "frequency" ->
              Map.of(
                  what,
                  Assignments.value(
                      like,
                      words == null ? "" : String.join(" ", words),
                      stand().settings().bases()));
          case "on", "off" -> Map.of("output", what.equals("on"));
          case "clear" -> Map.of("clearFault", true);
          default -> throw new ConfigException("Expected voltage, frequency, on, off or clear.");
        };
    confirm(daemon().post("/grid", command), "The grid simulator has confirmed it.");
  }

  @Command(description = "Saves a capture of the seconds before and after now.")
  void capture() throws ConfigException, IOException {
    send("/capture", List.of(), "Capturing. `gfm export --capture last` will have it.");
  }

  @Command(
      description = "Keeps others from changing the stand for a time. Stop and trip still work.")
  void lock(
      @Parameters(
              arity = "0..1",
              defaultValue = "10min",
              paramLabel = "DURATION",
              description = "How long, such as 30s. The default is 10min.")
          String duration)
      throws ConfigException, IOException {
    confirm(
        daemon().post("/lock", Map.of("seconds", Assignments.seconds("The duration", duration))),
        "You have the control lock.");
  }

  @Command(description = "Acknowledges every alarm. It does not reset a trip.")
  void acknowledge(
      @Parameters(
              arity = "0..1",
              defaultValue = "",
              paramLabel = "COMMENT",
              description = "A note for the journal.")
          String comment)
      throws ConfigException, IOException {
    confirm(daemon().post("/acknowledge", Map.of("comment", comment)), "Acknowledged.");
  }

  @Command(description = "Gives the control lock up.")
  void unlock() throws ConfigException, IOException {
    send("/unlock", List.of(), "Unlocked.");
  }

  @Command(description = "Shows the journal's last entries.")
  void journal(
      @Option(
              names = "--limit",
              defaultValue = "50",
              paramLabel = "N",
              description = "How many; 50 by default and 1000 at most.")
          int limit,
      @Option(
              names = "--text",
              defaultValue = "",
              paramLabel = "TEXT",
              description = "Only entries that contain this, however old.")
          String text,
      @Option(
              names = "--before",
              defaultValue = "0",
              paramLabel = "NUMBER",
              description = "Only entries with a lower number, as --json shows it.")
          long before)
      throws ConfigException, IOException {
    show(
        daemon()
            .get(
                "/journal",
                "limit",
                String.valueOf(limit),
                "text",
                text,
                "before",
                String.valueOf(before)),
        entries -> {
          for (int i = entries.size() - 1; i >= 0; i--) {
            JsonNode row = entries.get(i);
            JournalEntry entry =
                new JournalEntry(
                    Instant.parse(row.path("time").asText()),
                    Text.constant(JournalEntry.Kind.class, row.path("kind").asText())
                        .orElse(JournalEntry.Kind.DAEMON),
                    row.path("user").asText(),
                    row.path("origin").asText(),
                    row.path("subject").asText(),
                    row.path("old").asText(),
                    row.path("new").asText(),
                    row.path("detail").asText());
            say(
                "%-24s %-8s %s",
                entry.time().truncatedTo(ChronoUnit.MILLIS),
                Text.key(entry.kind()),
                entry.describe());
          }
        });
  }

  private void command(RunCommands.Action action) throws ConfigException, IOException {
    show(
        daemon().post("/" + Text.key(action), Map.of()),
        status -> out().println(status.path("state").asText()));
  }

  private void send(String path, @Nullable List<String> words, String done)
      throws ConfigException, IOException {
    Map<String, Double> values = values(words);
    confirm(daemon().post(path, values), done);
  }

  private Map<String, Double> values(@Nullable List<String> words) throws ConfigException {
    Assignments given = Assignments.parse(words, stand());
    given.cautions().forEach(caution -> err().println("warning: " + caution));
    return given.values();
  }

  private void printStatus(JsonNode status) {
    say(
        "State      %s%s%s%s",
        status.path("state").asText(),
        status.path("islanded").asBoolean() ? ", islanded" : "",
        status.path("limiting").asBoolean() ? ", at the current limit" : "",
        status.path("dataGood").asBoolean() ? "" : " (the data is stale)");
    if (!status.path("waitingFor").asText().isEmpty()) {
      say("Waiting    for %s", status.path("waitingFor").asText());
    }
    if (status.hasNonNull("trip")) {
      say(
          "Trip       %s at %s%n           %s",
          status.at("/trip/message").asText(),
          status.at("/trip/time").asText(),
          status.at("/trip/advice").asText());
    }
    status.path("warnings").forEach(warning -> say("Warning    %s", warning.asText()));
    say(
        "Measured   %s",
        list(status.path("signals"), "Telemetry\\.(P|Q|V|I|DeltaHat|OmegaU|EU)", "%.4f"));
    for (String group : List.of("Setpoints", "Gains", "Droop")) {
      say("%-10s %s", group, list(status.path("parameters"), group + "\\..*", "%.4f"));
    }
    say("Design     %s", status.path("ask").asText());
    long measuredAt = status.path("parameters").path(Parameter.MEASURED_AT.path()).asLong();
    if (measuredAt != 0) {
      say("Model      measured at %s", Instant.ofEpochSecond(measuredAt));
    }
    if (!status.path("lock").asText().isEmpty()) {
      say("Lock       held by %s", status.path("lock").asText());
    }
    if (status.path("onTrial").asBoolean()) {
      say(
          "Trial      the gains are on trial for another %.1f s of running",
          status.path("trialSecondsLeft").asDouble());
    }
    if (!status.path("staged").isEmpty()) {
      say("Staged     %s", list(status.path("staged"), ".*", "%.4f"));
    }
    if (status.hasNonNull("grid")) {
      say(
          "Grid       %s",
          list(status.at("/grid/signals"), "Grid\\.(V|I|P|Omega|Fault|Setpoints.Output)", "%.4f"));
    }
    say("Cycle      %s", list(status.path("signals"), "Timing\\..*Cycles", "%.0f"));
  }

  private static String list(JsonNode values, String pattern, String format) {
    return values.properties().stream()
        .filter(value -> value.getKey().matches(pattern))
        .map(
            value ->
                value.getKey().replaceFirst(".*\\.", "")
                    + "="
                    + (value.getValue().isNull()
                        ? "?"
                        : String.format(Locale.ROOT, format, value.getValue().asDouble())))
        .collect(Collectors.joining("  "));
  }
}
