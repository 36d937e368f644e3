package gfm.cli;

import gfm.cli.common.Subcommand;
import gfm.cli.remote.DaemonClient;
import gfm.gateway.Daemon;
import gfm.gateway.Logging;
import gfm.gateway.ShutdownHandler;
import gfm.standfile.yaml.ConfigException;
import gfm.support.CloseStack;
import gfm.support.SystemClock;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Loads the classes that a start needs. The launcher has the JVM archive them as it ends. */
@Command(
    name = "prepare",
    description = {
      "Makes every later start faster, by keeping an archive of classes with the installation.",
      "Run it again after an upgrade of the gateway or of Java. It touches no device."
    })
final class PrepareCommand extends Subcommand implements Callable<Integer> {
  @Override
  public Integer call() throws ConfigException, IOException {
    say("Preparing. This takes about a quarter of a minute.");
    Logging.warningsOnly();
    CloseStack opened = new CloseStack();
    ShutdownHandler shutdown = new ShutdownHandler(opened);
    DemoStand demo = opened.add(new DemoStand(false, DemoStand.USUAL));
    int status =
        Main.commandLine()
            .setOut(new PrintWriter(java.io.Writer.nullWriter()))
            .execute("design", demo.stand.file().toString());
    shutdown.guard(Daemon.start(demo.stand, new SystemClock(), true));
    DaemonClient.as(demo.stand, DemoStand.USER, demo.password).get("/status");
    return status;
  }
}
