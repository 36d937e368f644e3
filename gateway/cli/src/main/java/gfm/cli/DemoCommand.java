package gfm.cli;

import gfm.cli.common.ExitStatus;
import gfm.cli.common.Subcommand;
import gfm.gateway.Daemon;
import gfm.gateway.Logging;
import gfm.gateway.ShutdownHandler;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Refusal;
import gfm.support.CloseStack;
import gfm.support.SystemClock;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "demo",
    description = "Runs the virtual stand and the gateway together on loopback, stepping P_set.")
final class DemoCommand extends Subcommand implements Callable<Integer> {

  @CommandLine.Option(
      names = "--seconds",
      paramLabel = "N",
      description =
          "Ends after N seconds of steps, at least one whole step, with the measured response.")
  private double seconds = Double.POSITIVE_INFINITY;

  @CommandLine.Option(
      names = "--soft",
      description =
          "Uses a converter with a soft voltage loop, and steps it before and after identification.")
  private boolean soft;

  @CommandLine.Option(
      names = "--island",
      description = "Runs two daemons, whose converters raise a dead bus and share its load.")
  private boolean island;

  @Override
  @SuppressWarnings("SystemConsoleNull") // Only JDK 22 to 24 differ, and then only the layout does.
  public Integer call() throws ConfigException, IOException, Refusal {
    if (!(seconds > 0)) {
      throw new ConfigException("--seconds must be above zero.");
    }
    if (soft && island) {
      throw new ConfigException("Choose either --soft or --island.");
    }
    Logging.warningsOnly();
    CloseStack opened = new CloseStack();
    ShutdownHandler shutdown = new ShutdownHandler(opened);
    DemoScreen screen =
        opened.add(
            new DemoScreen(
                out(), System.console() != null && !"dumb".equals(System.getenv("TERM"))));
    if (island) {
      say("Two simulated 5 kVA converters on one load, each under a daemon of its own.%n");
      return new IslandDemo(screen, opened, shutdown).run(seconds)
          ? ExitStatus.DONE
          : ExitStatus.FAILED;
    }
    if (soft) {
      say("A 5 kVA converter with a soft voltage loop and droops of its own, simulated.");
      say("Its stand file says nothing of either, so the first gains are for an ideal source.%n");
    } else {
      say("The paper's stand (5 kVA, 200 V, 2.5 mH), simulated, under the gateway's control.");
      say(
          "The converter has an LC filter and cascaded loops. The grid has 1 %% unbalance and harmonics.%n");
    }
    String hardware = soft ? DemoStand.SOFT : DemoStand.USUAL;
    DemoStand demo = opened.add(new DemoStand(true, hardware));
    Daemon daemon;
    try {
      daemon = Daemon.start(demo.stand, new SystemClock(), true);
    } catch (IOException portTaken) {
      // A usual port that was free a moment ago may have gone to another demo.
      demo = opened.add(new DemoStand(false, hardware));
      daemon = Daemon.start(demo.stand, new SystemClock(), true);
    }
    shutdown.guard(daemon);
    Stand stand = demo.stand;

    String link = stand.http().url() + "/#token=" + daemon.invite(DemoStand.USER);
    say("  Console    %s", link);
    say("  OPC UA     %s  (sign and encrypt; any client certificate will do)", stand.opcUa().url());
    say("  Metrics    %s/metrics", stand.http().url());
    say("  Inverter   %s", stand.requireInverter().link());
    say("  Grid       %s", stand.grid().orElseThrow().device().link());
    say("  User       %s", DemoStand.USER);
    say("  Password   %s", demo.password);
    say("  Commands   gfm ctl status --user %s --stand %s%n", DemoStand.USER, stand.file());
    screen.pin(link);
    screen.pin(
        "The link logs in once. After that: user "
            + DemoStand.USER
            + ", password "
            + demo.password);
    return new DemoRun(daemon.station(), screen).run(seconds, soft)
        ? ExitStatus.DONE
        : ExitStatus.FAILED;
  }
}
