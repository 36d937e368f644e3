package gfm.gateway;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.Json;
import gfm.core.PrivateFiles;
import gfm.core.Role;
import gfm.core.Text;
import gfm.core.command.Accounts;
import gfm.gateway.yaml.ConfigException;
import gfm.gateway.yaml.TextFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The users of a stand, in a file that only its owner reads. Edits take effect while it runs. */
public final class UserStore implements Accounts {
  public static final int SHORTEST_PASSWORD = 8;

  private static final int VERSION = 1;
  private static final String ALGORITHM = "PBKDF2WithHmacSHA512";
  private static final int ITERATIONS = 210_000;
  private static final long RECHECK_NANOS = 200_000_000;
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final Logger LOG = LoggerFactory.getLogger(UserStore.class);

  private record User(Role role, String algorithm, int iterations, String salt, String hash) {}

  /** Checked in place of an unknown user, so that the time taken does not give names away. */
  private static final User NOBODY = new User(Role.OBSERVER, ALGORITHM, ITERATIONS, "AAAA", "");

  private final Path file;

  /** Keyed digests of passwords that were right, so that a polling script costs no slow hash. */
  private final Map<User, String> proven = new ConcurrentHashMap<>();

  private final String secret = randomText(32);
  private Map<String, User> users = Map.of();
  private long checkedNanos;
  private boolean unreadable;

  /** Opens the store; there need be no file yet. */
  public UserStore(Path dataDirectory) throws IOException {
    file = dataDirectory.resolve("users.json");
    reload();
  }

  /** Random text of this many bytes' strength, safe in a URL. */
  public static String randomText(int bytes) {
    byte[] random = new byte[bytes];
    RANDOM.nextBytes(random);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(random);
  }

  @Override
  public Optional<Role> authenticate(String name, String password) {
    User user = current().getOrDefault(name, NOBODY);
    String quick = hash(ALGORITHM, 1, secret + user.salt(), password);
    if (!same(quick, proven.getOrDefault(user, ""))
        && !same(hash(user.algorithm(), user.iterations(), user.salt(), password), user.hash())) {
      return Optional.empty();
    }
    proven.put(user, quick);
    return Optional.of(user.role());
  }

  @Override
  public Optional<Role> roleOf(String name) {
    return Optional.ofNullable(current().get(name)).map(User::role);
  }

  /** Each user's role, by name. */
  public Map<String, Role> list() {
    Map<String, Role> roles = new TreeMap<>();
    current().forEach((name, user) -> roles.put(name, user.role()));
    return roles;
  }

  public void add(String name, Role role, String password) throws IOException, ConfigException {
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,63}")) {
      throw new ConfigException(
          "A user name has up to 64 letters, digits and the characters . _ @ -, and starts with a letter or a digit.");
    }
    edit(name, false, absent -> Optional.of(withPassword(role, password)), password);
  }

  public void setPassword(String name, String password) throws IOException, ConfigException {
    edit(name, true, user -> Optional.of(withPassword(user.role(), password)), password);
  }

  public void setRole(String name, Role role) throws IOException, ConfigException {
    edit(
        name,
        true,
        user ->
            Optional.of(
                new User(role, user.algorithm(), user.iterations(), user.salt(), user.hash())),
        null);
  }

  public void remove(String name) throws IOException, ConfigException {
    edit(name, true, user -> Optional.empty(), null);
  }

  private synchronized void edit(
      String name, boolean exists, Function<User, Optional<User>> change, @Nullable String password)
      throws IOException, ConfigException {
    if (password != null && (password.length() < SHORTEST_PASSWORD || password.length() > 256)) {
      throw new ConfigException("A password has " + SHORTEST_PASSWORD + " to 256 characters.");
    }
    PrivateFiles.createDirectory(requireNonNull(file.toAbsolutePath().getParent()));
    // Two edits at once must not lose one.
    try (FileChannel lock =
        FileChannel.open(
            file.resolveSibling("users.lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      lock.lock();
      reload();
      if (users.containsKey(name) != exists) {
        throw new ConfigException(
            exists
                ? "There is no user '" + Text.printable(name) + "'."
                : "The user '" + name + "' exists. Use `gfm user passwd` or `gfm user role`.");
      }
      Map<String, User> edited = new TreeMap<>(users);
      edited.compute(
          name, (key, user) -> change.apply(Objects.requireNonNullElse(user, NOBODY)).orElse(null));
      Map<String, Object> json = new TreeMap<>();
      edited.forEach(
          (key, user) ->
              json.put(
                  key,
                  Json.object(
                      "role",
                      Text.key(user.role()),
                      "algorithm",
                      user.algorithm(),
                      "iterations",
                      user.iterations(),
                      "salt",
                      user.salt(),
                      "hash",
                      user.hash())));
      PrivateFiles.write(
          file,
          (Json.pretty(Json.object("version", VERSION, "users", json)) + "\n")
              .getBytes(StandardCharsets.UTF_8));
      users = edited;
    }
  }

  /** A file that has become unreadable keeps the last good users, so that they can still stop. */
  private synchronized Map<String, User> current() {
    if (System.nanoTime() - checkedNanos > RECHECK_NANOS) {
      try {
        reload();
      } catch (IOException e) {
        if (!unreadable) {
          LOG.warn("{} The users read before stay in force.", e.getMessage());
        }
        unreadable = true;
      }
    }
    return users;
  }

  private synchronized void reload() throws IOException {
    checkedNanos = System.nanoTime();
    Map<String, User> read = new TreeMap<>();
    try {
      JsonNode json =
          Files.notExists(file) ? Json.read("{\"version\": 1}") : Json.read(TextFile.read(file));
      if (json.path("version").asInt() != VERSION) {
        throw new IOException("this release reads format version " + VERSION);
      }
      for (Map.Entry<String, JsonNode> entry : json.path("users").properties()) {
        JsonNode user = entry.getValue();
        Optional<Role> role = Text.constant(Role.class, user.path("role").asText());
        if (role.isEmpty()
            || !user.path("algorithm").asText().equals(ALGORITHM)
            || user.path("iterations").asInt() < 1
            || user.path("salt").asText().isEmpty()) {
          throw new IOException("the entry of " + Text.printable(entry.getKey()) + " is damaged");
        }
        read.put(
            entry.getKey(),
            new User(
                role.get(),
                ALGORITHM,
                user.path("iterations").asInt(),
                user.path("salt").asText(),
                user.path("hash").asText()));
      }
    } catch (IOException e) {
      throw new IOException(
          "The users in "
              + file
              + " cannot be read: "
              + (e instanceof JsonProcessingException ? "it is not valid JSON" : e.getMessage())
              + ".");
    }
    users = read;
    unreadable = false;
    proven.keySet().retainAll(read.values());
  }

  private static User withPassword(Role role, String password) {
    String salt = randomText(16);
    return new User(role, ALGORITHM, ITERATIONS, salt, hash(ALGORITHM, ITERATIONS, salt, password));
  }

  private static String hash(String algorithm, int iterations, String salt, String password) {
    try {
      var spec =
          new PBEKeySpec(
              password.toCharArray(), salt.getBytes(StandardCharsets.UTF_8), iterations, 512);
      return Base64.getEncoder()
          .encodeToString(
              SecretKeyFactory.getInstance(algorithm).generateSecret(spec).getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e); // Every JDK has the algorithm.
    }
  }

  private static boolean same(String a, String b) {
    return MessageDigest.isEqual(
        a.getBytes(StandardCharsets.UTF_8), b.getBytes(StandardCharsets.UTF_8));
  }
}
