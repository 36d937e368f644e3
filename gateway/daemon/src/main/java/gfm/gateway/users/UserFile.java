package gfm.gateway.users;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.Json;
import gfm.standfile.yaml.TextFile;
import gfm.station.audit.Role;
import gfm.support.PrivateFiles;
import gfm.support.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The format of {@code users.json}. */
final class UserFile {
  private static final int VERSION = 1;

  record User(Role role, PasswordHash password) {}

  private UserFile() {}

  /** The users by name; none if there is no file. */
  static Map<String, User> read(Path file) throws IOException {
    try {
      return Files.notExists(file) ? Map.of() : parse(Json.read(TextFile.read(file)));
    } catch (IOException e) {
      throw new IOException(
          "The users in "
              + file
              + " cannot be read: "
              + (e instanceof JsonProcessingException ? "it is not valid JSON" : e.getMessage())
              + ".");
    }
  }

  static void write(Path file, Map<String, User> users) throws IOException {
    Map<String, Object> json = new TreeMap<>();
    users.forEach(
        (name, user) ->
            json.put(
                name,
                Json.object(
                    "role",
                    Text.key(user.role()),
                    "algorithm",
                    PasswordHash.ALGORITHM,
                    "iterations",
                    user.password().iterations(),
                    "salt",
                    user.password().salt(),
                    "hash",
                    user.password().hash())));
    PrivateFiles.write(
        file,
        (Json.pretty(Json.object("version", VERSION, "users", json)) + "\n")
            .getBytes(StandardCharsets.UTF_8));
  }

  private static Map<String, User> parse(JsonNode json) throws IOException {
    if (json.path("version").asInt() != VERSION) {
      throw new IOException("this release reads format version " + VERSION);
    }
    Map<String, User> users = new TreeMap<>();
    for (Map.Entry<String, JsonNode> entry : json.path("users").properties()) {
      JsonNode user = entry.getValue();
      Optional<Role> role = Text.constant(Role.class, user.path("role").asText());
      var password =
          new PasswordHash(
              user.path("iterations").asInt(),
              user.path("salt").asText(),
              user.path("hash").asText());
      if (role.isEmpty()
          || !user.path("algorithm").asText().equals(PasswordHash.ALGORITHM)
          || password.iterations() < 1
          || password.salt().isEmpty()) {
        throw new IOException("the entry of " + Text.printable(entry.getKey()) + " is damaged");
      }
      users.put(entry.getKey(), new User(role.get(), password));
    }
    return users;
  }
}
