package gfm.cli.common;

import gfm.standfile.yaml.ConfigException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Finds the stand file that a command is to use. */
final class StandPath {
  static final String DESCRIPTION = "The stand file. The default is $GFM_STAND.";

  private StandPath() {}

  /** The file that was named, or else the environment's. {@code how} says how to name one. */
  static Path of(@Nullable Path named, String how) throws ConfigException {
    if (named != null) {
      return named;
    }
    String fromEnvironment = System.getenv("GFM_STAND");
    if (fromEnvironment == null || fromEnvironment.isBlank()) {
      throw new ConfigException("Name the stand file " + how + ", or set GFM_STAND.");
    }
    return Path.of(fromEnvironment);
  }
}
