package gfm.standfile.yaml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Every key that the readers have asked for, with what it accepts. The reference page is made of
 * it.
 */
public final class KeyList {
  /**
   * One key.
   *
   * @param usual its default; empty if it has none
   */
  public record Key(Path file, String path, String accepts, String usual) {}

  private final List<Key> keys = new ArrayList<>();

  void add(Key key) {
    keys.add(key);
  }

  /** The keys of one file, in the order of their reading. */
  public List<Key> of(Path file) {
    return keys.stream().filter(key -> key.file().equals(file)).toList();
  }
}
