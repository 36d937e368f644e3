package gfm.cli;

import gfm.console.Json;
import java.io.PrintWriter;
import picocli.CommandLine;

/** The {@code --json} option, after which standard output holds JSON and nothing else. */
final class JsonOption {
  @CommandLine.Option(
      names = "--json",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Prints JSON.")
  private boolean wanted;

  boolean isWanted() {
    return wanted;
  }

  /** Prints the result as JSON, or has it put in words. */
  void show(PrintWriter out, Object result, Runnable inWords) {
    if (wanted) {
      out.println(Json.pretty(result));
    } else {
      inWords.run();
    }
  }
}
