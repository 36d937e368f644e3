package gfm.cli;

import gfm.cli.common.StandCommand;
import gfm.rig.VirtualSite;
import gfm.simulator.VirtualStand;
import gfm.standfile.Stand;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Clock;
import gfm.support.CloseStack;
import gfm.support.SystemClock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "simulate",
    description =
        "Runs the virtual stand at the addresses, and with the profiles, that the stand file names.")
final class SimulateCommand extends StandCommand {
  @CommandLine.Option(
      names = "--with",
      paramLabel = "STAND",
      description =
          "Adds this file's converter and line to the same load and grid. It may be repeated.")
  private List<Path> others = new ArrayList<>();

  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    List<Stand> stands = new ArrayList<>(List.of(stand()));
    for (Path other : others) {
      stands.add(StandReader.read(other));
    }
    stands.forEach(this::withCautionsShown);
    Clock clock = new SystemClock();
    try (CloseStack opened = new CloseStack()) {
      List<VirtualStand> converters = VirtualSite.serveTogether(stands, clock, opened);
      for (Stand stand : stands) {
        say(
            "The virtual stand %s is ready at %s",
            stand.name(),
            stand.requireInverter().link()
                + stand.grid().map(grid -> " and " + grid.device().link()).orElse(""));
      }
      // Polling also advances the simulation, so a watchdog runs even when no client sends
      // requests.
      boolean[] wasRunning = new boolean[stands.size()];
      while (true) {
        for (int i = 0; i < wasRunning.length; i++) {
          boolean running = converters.get(i).truth().running();
          if (running != wasRunning[i]) {
            say(
                "%s output %s%s",
                clock.now(),
                running ? "on" : "off",
                others.isEmpty() ? "" : ": " + stands.get(i).name());
          }
          wasRunning[i] = running;
        }
        Thread.sleep(10);
      }
    }
  }
}
