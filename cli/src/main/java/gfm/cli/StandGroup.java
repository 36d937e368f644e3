package gfm.cli;

import gfm.standfile.Stand;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A group of commands that take the stand file as an option. */
abstract class StandGroup extends Subcommand {
  @CommandLine.Option(
      names = "--stand",
      paramLabel = "STAND",
      scope = CommandLine.ScopeType.INHERIT,
      description = "The stand file. The default is $GFM_STAND.")
  private @Nullable Path file;

  private @Nullable Stand cachedStand;

  Stand stand() throws ConfigException {
    String fromEnvironment = System.getenv("GFM_STAND");
    if (file == null && fromEnvironment == null) {
      throw new ConfigException("Name the stand file with --stand.");
    }
    cachedStand =
        cachedStand != null
            ? cachedStand
            : StandReader.read(file != null ? file : Path.of(fromEnvironment));
    return cachedStand;
  }
}
