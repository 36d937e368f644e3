package gfm.standfile.plan;

import gfm.standfile.Stand;
import gfm.standfile.playback.Recording;
import gfm.standfile.playback.RecordingReader;
import gfm.standfile.yaml.TextFile;
import gfm.station.audit.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The user's own plans and their recordings. No name that it is given can lead out of the folder.
 */
public final class PlanFolder {
  static final int MOST_PLANS = 500;
  static final int MOST_EARLIER_VERSIONS = 20;
  private static final String EARLIER = ".earlier";

  /** A parsed table takes many times its size in the heap. */
  private static final int LARGEST_RECORDING_BYTES = 2 << 20;

  private static final Pattern NAME = Pattern.compile("(?i)(?![. ])[^/\\\\:\\p{C}]+\\.ya?ml");
  private static final int LONGEST_NAME_BYTES = 200;

  /**
   * A plan as it is stored.
   *
   * @param revision changes whenever the file's content does
   */
  public record Stored(String name, String text, String revision, List<String> cautions) {}

  private final Path folder;

  public PlanFolder(Path folder) {
    this.folder = folder.toAbsolutePath().normalize();
  }

  /** The folder that `gfm init` makes beside the stand file, or else one in the data directory. */
  public static PlanFolder of(Stand stand) {
    Path beside = stand.file().resolveSibling("plans");
    return new PlanFolder(
        Files.isDirectory(beside) ? beside : stand.dataDirectory().resolve("plans"));
  }

  public Path path() {
    return folder;
  }

  static boolean isName(String name) {
    return name.getBytes(StandardCharsets.UTF_8).length <= LONGEST_NAME_BYTES
        && NAME.matcher(name).matches();
  }

  public List<String> names() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> isName(name) && inside(name).isPresent())
          .sorted(String.CASE_INSENSITIVE_ORDER)
          .toList();
    }
  }

  public synchronized Optional<Stored> read(String name) throws IOException {
    Optional<Path> file = isName(name) ? inside(name) : Optional.empty();
    if (file.isEmpty()) {
      return Optional.empty();
    }
    // The revision comes first: if an editor saves in between, the next save is refused.
    String revision = revision(file.get());
    List<String> cautions = new ArrayList<>();
    return Optional.of(
        new Stored(name, TextFile.read(file.get(), cautions::add), revision, cautions));
  }

  /**
   * Replaces a plan at one stroke, and keeps what it held. Returns the new revision.
   *
   * @param revision the one that was edited; empty for a new plan
   */
  public synchronized String save(String name, String text, String revision)
      throws IOException, Refusal {
    byte[] content = text.getBytes(StandardCharsets.UTF_8);
    if (!isName(name)) {
      throw new Refusal(
          Refusal.Kind.INVALID,
          "A plan's name ends in .yaml, does not start with a dot, has no / \\ or :, and has at most "
              + LONGEST_NAME_BYTES
              + " bytes.");
    }
    if (content.length > TextFile.LARGEST_BYTES) {
      throw new Refusal(
          Refusal.Kind.INVALID,
          "A plan may have " + TextFile.LARGEST_BYTES / 1024 + " KiB at most.");
    }
    Files.createDirectories(folder);
    Optional<Path> old = inside(name);
    if (old.isEmpty()) {
      return create(name, content);
    }
    String current = revision(old.get());
    if (current.equals(hash(content))) {
      return current;
    }
    if (!current.equals(revision)) {
      throw new Refusal(
          Refusal.Kind.WRONG_STATE,
          name
              + (revision.isEmpty() ? " exists already." : " has changed since you opened it.")
              + " Nothing was saved. Save your text under another name.");
    }
    keepEarlier(name, old.get());
    write(old.get(), content);
    return hash(content);
  }

  /** Reads a recording that a plan names, by its path within the folder. */
  public Recording recording(Path named, Recording.Options options) throws IOException {
    Path file =
        inside(named.toString())
            .orElseThrow(
                () ->
                    new IOException(
                        "it is not in the plans' folder, and the daemon reads no files elsewhere. Put it there, or run this plan with `gfm test`"));
    if (Files.size(file) > LARGEST_RECORDING_BYTES) {
      throw new IOException(
          "it is larger than the daemon's limit of 2 MiB. Cut it, or run this plan with `gfm test`");
    }
    return RecordingReader.read(file, options);
  }

  /** The regular file with this path, if it is in the folder also after links are followed. */
  private Optional<Path> inside(String relative) {
    try {
      Path file = folder.resolve(relative).normalize();
      if (!file.startsWith(folder)) {
        return Optional.empty();
      }
      Path real = file.toRealPath();
      return real.startsWith(folder.toRealPath()) && Files.isRegularFile(real)
          ? Optional.of(real)
          : Optional.empty();
    } catch (IOException | InvalidPathException absent) {
      return Optional.empty();
    }
  }

  private String create(String name, byte[] content) throws IOException, Refusal {
    Path file;
    try {
      file = folder.resolve(name);
    } catch (InvalidPathException e) {
      throw new Refusal(
          Refusal.Kind.INVALID, "The daemon's locale cannot store that name. Use ASCII letters.");
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new Refusal(
          Refusal.Kind.WRONG_STATE, name + " is taken by a link or a folder. Choose another name.");
    }
    if (names().size() >= MOST_PLANS) {
      throw new Refusal(
          Refusal.Kind.WRONG_STATE, "The folder has " + MOST_PLANS + " plans. Remove some first.");
    }
    write(file, content);
    return hash(content);
  }

  /** Copies the file to {@code .earlier/NAME.N}, where N rises, and deletes the oldest copies. */
  private void keepEarlier(String name, Path file) throws IOException {
    Path earlier = Files.createDirectories(folder.resolve(EARLIER));
    if (Files.isSymbolicLink(earlier)) {
      throw new IOException(EARLIER + " is a link, and must be a folder");
    }
    List<Long> numbers;
    try (Stream<Path> files = Files.list(earlier)) {
      numbers =
          files
              .map(each -> String.valueOf(each.getFileName()))
              .filter(each -> each.matches(Pattern.quote(name) + "\\.\\d{1,15}"))
              .map(each -> Long.valueOf(each.substring(name.length() + 1)))
              .sorted(Comparator.reverseOrder())
              .toList();
    }
    Files.copy(file, earlier.resolve(name + "." + (numbers.isEmpty() ? 1 : numbers.get(0) + 1)));
    for (long old : numbers.stream().skip(MOST_EARLIER_VERSIONS - 1).toList()) {
      Files.deleteIfExists(earlier.resolve(name + "." + old));
    }
  }

  /** Unlike the daemon's own files, a plan stays readable for those who could read it. */
  private static void write(Path file, byte[] content) throws IOException {
    Path temporary = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      Files.write(
          temporary,
          content,
          StandardOpenOption.CREATE_NEW,
          StandardOpenOption.WRITE,
          StandardOpenOption.SYNC);
      if (Files.exists(file)
          && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(file));
      }
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static String revision(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return hash(in.readNBytes(TextFile.LARGEST_BYTES + 1));
    }
  }

  private static String hash(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
