package gfm.cli;

import gfm.rig.VirtualSite;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Clock;
import gfm.support.SystemClock;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
    name = "simulate",
    description =
        "Runs the virtual stand at the addresses, and with the profiles, that the stand file names.")
final class SimulateCommand extends StandCommand {
  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    Stand stand = stand();
    Clock clock = new SystemClock();
    try (VirtualSite site = new VirtualSite(stand, clock)) {
      say(
          "The virtual stand %s is ready at %s",
          stand.name(),
          stand.requireInverter().link()
              + stand.grid().map(grid -> " and " + grid.device().link()).orElse(""));
      // Polling the stand also advances its simulation, so its watchdog runs even when no client
      // sends requests.
      boolean wasRunning = false;
      while (true) {
        boolean running = site.stand().truth().running();
        if (running != wasRunning) {
          say("%s output %s", clock.now(), running ? "on" : "off");
        }
        wasRunning = running;
        Thread.sleep(10);
      }
    }
  }
}
