package gfm.cli.common;

import gfm.console.Json;
import java.io.PrintWriter;
import picocli.CommandLine;

/** The {@code --json} option. With it, standard output contains only JSON. */
public final class JsonOption {
  @CommandLine.Option(
      names = "--json",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Prints JSON.")
  private boolean wanted;

  public boolean isWanted() {
    return wanted;
  }

  /**
   * Prints the result as JSON if --json is given. Otherwise runs the given code, which prints it as
   * text.
   */
  public void show(PrintWriter out, Object result, Runnable printText) {
    if (wanted) {
      out.println(Json.pretty(result));
    } else {
      printText.run();
    }
  }
}
