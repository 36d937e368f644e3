package gfm.cli.remote;

import static java.util.Objects.requireNonNull;

import gfm.cli.common.Subcommand;
import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "sets", description = "Manages named sets of gains.")
final class SetsCommand extends Subcommand {
  @CommandLine.ParentCommand private @Nullable CtlCommand parent;

  @Command(description = "Lists the saved sets.")
  void list() throws ConfigException, IOException {
    ctl()
        .show(
            ctl().daemon().get("/sets"),
            sets ->
                sets.forEach(
                    set ->
                        say(
                            "%-32s %.19s  %s",
                            set.path("name").asText(),
                            set.path("time").asText(),
                            set.path("user").asText())));
  }

  @Command(description = "Saves the gains in force under a name.")
  void save(@Parameters(paramLabel = "NAME", description = "The set's name.") String name)
      throws ConfigException, IOException {
    act("save", name, "Saved.");
  }

  @Command(description = "Applies a saved set, if the gate accepts it.")
  void load(@Parameters(paramLabel = "NAME", description = "The set's name.") String name)
      throws ConfigException, IOException {
    act("load", name, "In force.");
  }

  @Command(description = "Deletes a saved set.")
  void delete(@Parameters(paramLabel = "NAME", description = "The set's name.") String name)
      throws ConfigException, IOException {
    act("delete", name, "Deleted.");
  }

  @Command(description = "Lists where a set differs from another, or from the gains in force.")
  void compare(
      @Parameters(paramLabel = "NAME", description = "The set's name.") String first,
      @Parameters(
              arity = "0..1",
              defaultValue = "",
              paramLabel = "OTHER",
              description = "A second set. The default is the gains in force.")
          String second)
      throws ConfigException, IOException {
    ctl()
        .show(
            ctl().daemon().get("/sets/compare", "first", first, "second", second),
            answer -> {
              String differences = answer.path("differences").asText();
              out().println(differences.isEmpty() ? "They are the same." : differences.strip());
            });
  }

  @Command(description = "Prints a set, or the gains in force, as sections of a stand file.")
  void export(
      @Parameters(
              arity = "0..1",
              defaultValue = "",
              paramLabel = "NAME",
              description = "A saved set. The default is the gains in force.")
          String name)
      throws ConfigException, IOException {
    ctl()
        .show(
            ctl().daemon().get("/sets/export", "name", name),
            answer -> out().println(answer.path("yaml").asText().strip()));
  }

  private void act(String verb, String name, String done) throws ConfigException, IOException {
    ctl().confirm(ctl().daemon().post("/sets/" + verb, Map.of("name", name)), done);
  }

  private CtlCommand ctl() {
    return requireNonNull(parent);
  }
}
