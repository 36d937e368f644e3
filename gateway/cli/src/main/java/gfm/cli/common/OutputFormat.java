package gfm.cli.common;

import gfm.standfile.yaml.ConfigException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses what to write from the ending of a file's name. */
public final class OutputFormat {
  private OutputFormat() {}

  /** The ending in lower case; empty if the name has none. */
  public static String of(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.lastIndexOf('.') <= 0
        ? ""
        : name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  public static void require(String option, @Nullable Path file, List<String> known)
      throws ConfigException {
    if (file != null && !known.contains(of(file))) {
      throw new ConfigException(
          option
              + " cannot write "
              + file
              + ". The name must end in one of: "
              + known.stream()
                  .filter(each -> !each.isEmpty())
                  .map(each -> "." + each)
                  .collect(Collectors.joining(" ")));
    }
  }
}
