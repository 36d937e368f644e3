package gfm.cli;

import gfm.cli.common.JsonOption;
import gfm.cli.common.Passwords;
import gfm.cli.common.StandGroup;
import gfm.console.Json;
import gfm.gateway.users.UserStore;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Role;
import gfm.support.Text;
import java.io.IOException;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "user",
    description = "Manages who may log in. Changes reach a running daemon at once.")
final class UserCommand extends StandGroup {
  private static final String ROLES =
      "observer reads; operator also starts, stops and moves setpoints; engineer also changes gains.";
  private static final String STDIN = "Reads the password from standard input.";

  @Command(description = "Adds a user.")
  void add(
      @Parameters(paramLabel = "NAME", description = "The user's name.") String name,
      @Option(names = "--role", required = true, paramLabel = "ROLE", description = ROLES)
          Role role,
      @Option(names = "--password-stdin", description = STDIN) boolean stdin)
      throws ConfigException, IOException {
    store().add(name, role, Passwords.readNew(stdin));
    say("Added %s as %s.", name, Text.key(role));
  }

  @Command(description = "Lists the users and their roles.")
  void list(@Mixin JsonOption json) throws ConfigException, IOException {
    Map<String, Role> users = store().list();
    json.show(
        out(),
        users.entrySet().stream()
            .map(user -> Json.object("name", user.getKey(), "role", Text.key(user.getValue())))
            .toList(),
        () -> users.forEach((name, role) -> say("%-24s %s", Text.printable(name), Text.key(role))));
  }

  @Command(description = "Removes a user, and ends their sessions.")
  void remove(@Parameters(paramLabel = "NAME", description = "The user's name.") String name)
      throws ConfigException, IOException {
    store().remove(name);
    say("Removed %s.", name);
  }

  @Command(description = "Sets a user's password.")
  void passwd(
      @Parameters(paramLabel = "NAME", description = "The user's name.") String name,
      @Option(names = "--password-stdin", description = STDIN) boolean stdin)
      throws ConfigException, IOException {
    store().setPassword(name, Passwords.readNew(stdin));
    say("Changed the password of %s.", name);
  }

  @Command(description = "Changes a user's role.")
  void role(
      @Parameters(paramLabel = "NAME", description = "The user's name.") String name,
      @Option(names = "--role", required = true, paramLabel = "ROLE", description = ROLES)
          Role role)
      throws ConfigException, IOException {
    store().setRole(name, role);
    say("%s is now %s.", name, Text.key(role));
  }

  private UserStore store() throws ConfigException, IOException {
    return new UserStore(stand().dataDirectory());
  }
}
