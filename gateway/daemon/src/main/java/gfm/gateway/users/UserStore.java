package gfm.gateway.users;

import static java.util.Objects.requireNonNull;

import gfm.gateway.users.UserFile.User;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Accounts;
import gfm.station.audit.Role;
import gfm.support.PrivateFiles;
import gfm.support.Secrets;
import gfm.support.Text;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The users of a stand, in a file that only its owner can read. Edits take effect while the daemon
 * runs.
 */
public final class UserStore implements Accounts {
  private static final int MIN_PASSWORD_LENGTH = 8;
  private static final int MAX_PASSWORD_LENGTH = 256;
  private static final long RECHECK_NANOS = 200_000_000;
  private static final Logger LOG = LoggerFactory.getLogger(UserStore.class);

  /**
   * Checked in place of an unknown user, so that the response time does not reveal which user names
   * exist.
   */
  private static final User UNKNOWN_USER = new User(Role.OBSERVER, PasswordHash.NONE);

  private final Path file;

  /**
   * Fingerprints of verified passwords, so that a polling script does not need the slow hash for
   * every request.
   */
  private final Map<User, String> verifiedFingerprints = new ConcurrentHashMap<>();

  private final String fingerprintKey = Secrets.random(32);
  private Map<String, User> users = Map.of();
  private long checkedNanos;
  private boolean unreadable;

  /** Opens the store; there need be no file yet. */
  public UserStore(Path dataDirectory) throws IOException {
    file = dataDirectory.resolve("users.json");
    reload();
  }

  @Override
  public Optional<Role> authenticate(String name, String password) {
    User user = current().getOrDefault(name, UNKNOWN_USER);
    String fingerprint = user.password().fingerprint(fingerprintKey, password);
    if (!Secrets.same(fingerprint, verifiedFingerprints.getOrDefault(user, ""))
        && !user.password().matches(password)) {
      return Optional.empty();
    }
    verifiedFingerprints.put(user, fingerprint);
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
    PasswordHash hash = hashOf(password);
    edit(name, false, absent -> Optional.of(new User(role, hash)));
  }

  public void setPassword(String name, String password) throws IOException, ConfigException {
    PasswordHash hash = hashOf(password);
    edit(name, true, user -> Optional.of(new User(user.role(), hash)));
  }

  public void setRole(String name, Role role) throws IOException, ConfigException {
    edit(name, true, user -> Optional.of(new User(role, user.password())));
  }

  public void remove(String name) throws IOException, ConfigException {
    edit(name, true, user -> Optional.empty());
  }

  private static PasswordHash hashOf(String password) throws ConfigException {
    if (password.length() < MIN_PASSWORD_LENGTH || password.length() > MAX_PASSWORD_LENGTH) {
      throw new ConfigException(
          "A password has " + MIN_PASSWORD_LENGTH + " to " + MAX_PASSWORD_LENGTH + " characters.");
    }
    return PasswordHash.of(password);
  }

  private synchronized void edit(String name, boolean exists, Function<User, Optional<User>> change)
      throws IOException, ConfigException {
    PrivateFiles.createDirectory(requireNonNull(file.toAbsolutePath().getParent()));
    // The file lock keeps one of two concurrent edits from being lost.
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
          name,
          (key, user) -> change.apply(Objects.requireNonNullElse(user, UNKNOWN_USER)).orElse(null));
      UserFile.write(file, edited);
      users = edited;
    }
  }

  /**
   * If the file has become unreadable, the users read last stay in force, so that they can still
   * stop the converter.
   */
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
    users = UserFile.read(file);
    unreadable = false;
    verifiedFingerprints.keySet().retainAll(users.values());
  }
}
