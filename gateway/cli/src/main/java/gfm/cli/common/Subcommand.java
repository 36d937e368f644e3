package gfm.cli.common;

import static java.util.Objects.requireNonNull;

import gfm.standfile.Stand;
import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** What the commands share: their output streams. */
public abstract class Subcommand {
  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;

  protected PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  protected PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }

  /** Prints one formatted line. */
  @SuppressWarnings("AnnotateFormatMethod")
  protected void say(String format, Object... values) {
    out().println(String.format(Locale.ROOT, format, values));
  }

  /** Shows the file's cautions on standard error, and returns the stand. */
  protected Stand withCautionsShown(Stand stand) {
    stand.cautions().forEach(caution -> err().println("warning: " + caution));
    return stand;
  }
}
