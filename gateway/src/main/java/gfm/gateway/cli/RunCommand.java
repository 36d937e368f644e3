package gfm.gateway.cli;

import gfm.core.Parts;
import gfm.core.SystemClock;
import gfm.gateway.Daemon;
import gfm.gateway.Ending;
import gfm.gateway.config.Stand;
import gfm.gateway.yaml.ConfigException;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "run", description = "Runs the daemon. It comes up in Idle, with the output off.")
final class RunCommand extends StandCommand {
  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    Stand stand = stand();
    stand.requireInverter();
    Ending ending = new Ending(new Parts());
    ending.guard(Daemon.start(stand, new SystemClock()));
    say(
        "%s is ready, in Idle. OPC UA at %s, metrics at %s/metrics",
        stand.name(), stand.opcUa().url(), stand.http().url());
    ending.await();
    return Main.DONE;
  }
}
