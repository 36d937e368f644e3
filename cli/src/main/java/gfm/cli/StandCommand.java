package gfm.cli;

import gfm.standfile.Stand;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** A command whose argument is a stand file. */
abstract class StandCommand extends Subcommand implements Callable<Integer> {
  @CommandLine.Parameters(index = "0", paramLabel = "STAND", description = "The stand file.")
  private Path file = Path.of("");

  Stand stand() throws ConfigException {
    return StandReader.read(file);
  }
}
