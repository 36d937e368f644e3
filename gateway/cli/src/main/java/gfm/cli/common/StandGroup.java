package gfm.cli.common;

import gfm.standfile.Stand;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A group of commands that take the stand file as an option. */
public abstract class StandGroup extends Subcommand {
  @CommandLine.Option(
      names = "--stand",
      paramLabel = "STAND",
      scope = CommandLine.ScopeType.INHERIT,
      description = StandPath.DESCRIPTION)
  private @Nullable Path file;

  private @Nullable Stand cachedStand;

  protected Stand stand() throws ConfigException {
    cachedStand =
        cachedStand != null ? cachedStand : StandReader.read(StandPath.of(file, "with --stand"));
    return cachedStand;
  }
}
