package gfm.standfile.yaml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Every key that the readers have asked for, with what it accepts. The reference page is made of
 * it.
 */
public final class KeyList {
  /**
   * One key.
   *
   * @param defaultText empty if the key has no default
   */
  public record Key(Path file, String path, String accepts, String defaultText) {}

  /** Only the reference page needs the texts, so they are not formatted until it asks. */
  private final List<Supplier<Key>> keys = new ArrayList<>();

  void add(Supplier<Key> key) {
    keys.add(key);
  }

  /** The keys of one file, in the order of their reading. */
  public List<Key> of(Path file) {
    return keys.stream().map(Supplier::get).filter(key -> key.file().equals(file)).toList();
  }
}
