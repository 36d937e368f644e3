package gfm.cli;

import gfm.cli.common.ExitStatus;
import gfm.cli.common.Subcommand;
import gfm.standfile.ShippedFiles;
import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "init",
    description = "Writes a commented stand file and device profiles to start from.")
final class InitCommand extends Subcommand implements Callable<Integer> {
  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "Where to write them; here by default.")
  private Path directory = Path.of("");

  @Override
  public Integer call() throws IOException, ConfigException {
    Map<String, String> files = ShippedFiles.matching("stand\\.yaml|(profiles|plans|udp-plant)/.*");
    List<String> taken =
        files.keySet().stream()
            .map(directory::resolve)
            .filter(Files::exists)
            .map(Path::toString)
            .toList();
    if (!taken.isEmpty()) {
      throw new ConfigException(
          "Nothing was written, because these files exist. Choose another directory.\n  "
              + String.join("\n  ", taken));
    }
    write(directory, files);
    Path stand = directory.resolve("stand.yaml");
    say("Wrote %s, with profiles beside it. Edit it, and then:", stand);
    say("  gfm check %s", stand);
    say("  gfm user add NAME --role engineer --stand %s", stand);
    say("  gfm simulate %s    # in another terminal, if there is no hardware yet", stand);
    say("  gfm run %s", stand);
    return ExitStatus.DONE;
  }

  static void write(Path directory, Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path target = directory.resolve(file.getKey()).toAbsolutePath();
      Files.createDirectories(target.getParent());
      Files.writeString(target, file.getValue(), StandardOpenOption.CREATE_NEW);
    }
  }
}
