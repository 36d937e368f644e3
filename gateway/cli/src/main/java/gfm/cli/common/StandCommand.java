package gfm.cli.common;

import gfm.standfile.Stand;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command whose argument is a stand file. */
public abstract class StandCommand extends Subcommand implements Callable<Integer> {
  @CommandLine.Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "STAND",
      description = StandPath.DESCRIPTION)
  private @Nullable Path file;

  protected Stand stand() throws ConfigException {
    return StandReader.read(StandPath.of(file, "after the command"));
  }
}
