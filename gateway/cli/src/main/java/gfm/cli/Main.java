package gfm.cli;

import gfm.cli.common.ExitStatus;
import gfm.cli.remote.CtlCommand;
import gfm.cli.remote.IdentifyCommand;
import gfm.cli.remote.TestCommand;
import gfm.gateway.ShutdownHandler;
import gfm.standfile.yaml.ConfigException;
import gfm.station.audit.Refusal;
import gfm.support.Release;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code gfm} command. */
@Command(
    name = "gfm",
    description = "A real-time gateway for grid-forming converters.",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    usageHelpWidth = 100,
    subcommands = {
      DemoCommand.class,
      InitCommand.class,
      ProfileCommand.class,
      CheckCommand.class,
      DesignCommand.class,
      CompareCommand.class,
      RunCommand.class,
      SimulateCommand.class,
      ProbeCommand.class,
      IdentifyCommand.class,
      TestCommand.class,
      ExportCommand.class,
      ReplayCommand.class,
      CtlCommand.class,
      UserCommand.class,
      TrustCommand.class,
      NodesCommand.class,
      PrepareCommand.class,
      ManualCommand.class,
      AutoComplete.GenerateCompletion.class
    })
public final class Main {
  private Main() {}

  /**
   * Exits with 0 when done, 1 when a check or a run failed, and 2 for wrong usage or configuration.
   */
  public static void main(String[] arguments) {
    // Greek letters must survive a locale that says ASCII.
    System.setOut(
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
    System.setErr(
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
    Locale.setDefault(Locale.ROOT);
    ShutdownHandler.exit(
        commandLine()
            .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
            .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
            .execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(Main::explain);
  }

  /** Only a bug gets a stack trace. */
  private static int explain(Exception error, CommandLine command, CommandLine.ParseResult parsed)
      throws Exception {
    if (error instanceof ConfigException) {
      command.getErr().println(error.getMessage());
      return ExitStatus.WRONG_USAGE;
    }
    if (error instanceof FileSystemException file) {
      command
          .getErr()
          .println(
              "gfm: "
                  + file.getFile()
                  + ": "
                  + Objects.requireNonNullElse(
                      file.getReason(),
                      error instanceof NoSuchFileException
                          ? "no such file or directory"
                          : "it cannot be used; check the path and its permissions"));
      return ExitStatus.FAILED;
    }
    if (error instanceof IOException || error instanceof Refusal) {
      command.getErr().println("gfm: " + error.getMessage());
      return ExitStatus.FAILED;
    }
    throw error;
  }

  /** For {@code --version}. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"gfm-gateway " + Release.version()};
    }
  }
}
