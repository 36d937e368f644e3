package gfm.standfile.yaml;

import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;

/** Parses a file into its top section. */
public final class YamlFile {
  public static final int DEEPEST = 16;

  private YamlFile() {}

  /** The top section; empty, with a fault added, if the file is not a YAML mapping of version 1. */
  public static Optional<Section> read(Path file, ConfigFindings faults) {
    try {
      return parse(
          file, TextFile.read(file, caution -> faults.caution(file, 0, "", caution)), faults);
    } catch (IOException e) {
      faults.add(file, 0, "", e.getMessage() + ".");
      return Optional.empty();
    }
  }

  /** The same for text that came from elsewhere. The name is for messages. */
  public static Optional<Section> parse(Path name, String text, ConfigFindings faults) {
    LoadSettings settings = LoadSettings.builder().build();
    try {
      int tooDeep = lineTooDeep(settings, text);
      if (tooDeep > 0) {
        faults.add(name, tooDeep, "", "nested deeper than the limit of " + DEEPEST + " levels.");
        return Optional.empty();
      }
      if (new Compose(settings).composeString(text).orElse(null) instanceof MappingNode top) {
        return versioned(new Section(name, "", 1, top, faults));
      }
      faults.add(
          name, 1, "", "expected lines of the form `key: value`, starting with `version: 1`.");
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(0);
      faults.add(
          name,
          line,
          "",
          "this is not valid YAML (" + Text.printable(e.getProblem()) + "). " + remedy(e));
    } catch (ReaderException e) {
      int line = (int) text.codePoints().limit(e.getPosition()).filter(c -> c == '\n').count() + 1;
      faults.add(name, line, "", "there is a control character here. Save the file as plain text.");
    } catch (YamlEngineException e) {
      faults.add(
          name,
          0,
          "",
          "this is not valid YAML (" + Text.printable(String.valueOf(e.getMessage())) + ").");
    }
    return Optional.empty();
  }

  private static String remedy(MarkedYamlEngineException error) {
    if (error.getProblem().contains("'`'")) {
      return "If the text was pasted from a page, remove the lines with ``` around it.";
    }
    return error.getProblem().contains("TAB")
        ? "Indent with spaces, not tabs."
        : "Check the indentation, colons, quotes and brackets here and on the line before.";
  }

  /** Stops at another version, because each of its new keys would be reported as a fault. */
  private static Optional<Section> versioned(Section top) {
    Value version = top.required("version", "1");
    if (version.isPresent() && !version.text("1").matches("1(\\.0+)?")) {
      version.fault("this release reads version 1. Correct it, or upgrade the gateway.");
      top.ignoreOtherKeys();
      return Optional.empty();
    }
    return Optional.of(top);
  }

  /** Composing recurses, so the depth is checked on the flat stream of events first. */
  private static int lineTooDeep(LoadSettings settings, String text) {
    int depth = 0;
    for (Event event : new Parse(settings).parseString(text)) {
      depth +=
          event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
      if (depth > DEEPEST) {
        return event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
      }
    }
    return 0;
  }
}
