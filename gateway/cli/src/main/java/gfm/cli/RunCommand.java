package gfm.cli;

import gfm.cli.common.StandCommand;
import gfm.gateway.Daemon;
import gfm.gateway.ShutdownHandler;
import gfm.realtime.host.Systemd;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.Station;
import gfm.support.CloseStack;
import gfm.support.SystemClock;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "run", description = "Runs the daemon. It comes up in Idle, with the output off.")
final class RunCommand extends StandCommand {
  private static final long FEED_MILLIS = 500;

  @CommandLine.Option(
      names = "--virtual",
      description =
          "Runs the virtual stand too, as `gfm simulate` would, and lets the console disturb it. All that it stores is marked, and kept apart from the real stand's data.")
  private boolean virtual;

  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    Stand stand = stand();
    stand.requireInverter();
    ShutdownHandler shutdown = new ShutdownHandler(new CloseStack());
    Station station = shutdown.guard(Daemon.start(stand, new SystemClock(), virtual)).station();
    say(
        "%s is ready, in Idle. OPC UA at %s, console at %s",
        stand.name(), stand.opcUa().url(), stand.http().url());
    if (virtual) {
      say("SIMULATED: this is a rehearsal. Nothing that you change carries over to a real run.");
    }
    Systemd systemd = new Systemd();
    systemd.ready();

    // A signal or a failure ends the process.
    while (true) {
      systemd.feed(station.cycle().completedNanos());

      Thread.sleep(FEED_MILLIS);
    }
  }
}
