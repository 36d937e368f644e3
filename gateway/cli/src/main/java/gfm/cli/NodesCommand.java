package gfm.cli;

import gfm.cli.common.ExitStatus;
import gfm.cli.common.StandCommand;
import gfm.opcua.ModelExport;
import gfm.rig.VirtualRig;
import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "nodes",
    description = "Prints the OPC UA model of a stand, without touching a device.")
final class NodesCommand extends StandCommand {
  /** What is printed. */
  enum Format {
    NODESET,
    CSV,
    MARKDOWN
  }

  @CommandLine.Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "nodeset (NodeSet2 XML, the default), csv (a tag list) or markdown.")
  private Format format = Format.NODESET;

  @Override
  public Integer call() throws ConfigException, IOException {
    ModelExport export = new ModelExport(new VirtualRig(withCautionsShown(stand())).station());
    out()
        .print(
            switch (format) {
              case NODESET -> export.nodeSet();
              case CSV -> export.csv();
              case MARKDOWN -> export.markdown();
            });
    out().flush();
    return ExitStatus.DONE;
  }
}
