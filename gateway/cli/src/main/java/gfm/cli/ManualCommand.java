package gfm.cli;

import gfm.cli.common.Subcommand;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "manual", description = "Prints the help of every command, as Markdown.")
final class ManualCommand extends Subcommand implements Runnable {
  private static final String MAN_HEAD =
      """
      .TH GFM 1
      .SH NAME
      gfm \\- real-time gateway for grid-forming converters
      .SH EXIT STATUS
      0 when done, 1 when a check or a run failed, and 2 for wrong usage or configuration.
      .SH COMMANDS
      """;

  @CommandLine.Option(names = "--man", description = "Prints a man page instead.")
  private boolean man;

  @Override
  public void run() {
    out().print(man ? MAN_HEAD : "");
    print(Main.commandLine());
    out().flush();
  }

  private void print(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    String usage =
        command
            .getUsageMessage(CommandLine.Help.Ansi.OFF)
            .lines()
            .filter(
                line ->
                    command.getParent() == null || !line.matches(" +-[hV], --(help|version) .*"))
            .map(String::stripTrailing)
            .collect(Collectors.joining("\n", "", "\n"));
    out()
        .print(
            man
                ? ".SS " + name + "\n.nf\n" + roff(usage) + ".fi\n"
                : "## " + name + "\n\n```text\n" + usage + "```\n\n");
    command.getSubcommands().values().forEach(this::print);
  }

  private static String roff(String text) {
    return Pattern.compile("[^\\p{ASCII}]")
        .matcher(text.replace("\\", "\\e").replace("-", "\\-").replaceAll("(?m)^[.']", "\\\\&$0"))
        .replaceAll(
            letter -> String.format(Locale.ROOT, "\\\\[u%04X]", (int) letter.group().charAt(0)));
  }
}
