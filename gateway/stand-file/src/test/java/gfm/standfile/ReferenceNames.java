package gfm.standfile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names on a generated reference page. Other tests hold those pages to the product. */
final class ReferenceNames {
  /** Only the column of options: a flag that a description mentions may be gone. */
  private static final Pattern OPTION = Pattern.compile("^ {2}(?:(-\\w), | {4})(--[\\w-]+)");

  private static final Pattern WORD = Pattern.compile("[\\w.-]+");

  private ReferenceNames() {}

  static Set<String> of(Path folder, String page) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(page + ".md"));
    return page.equals("commands") ? commands(lines) : table(page, lines);
  }

  private static Set<String> commands(List<String> lines) {
    Set<String> names = new TreeSet<>();
    String command = "";
    for (String line : lines) {
      Matcher option = OPTION.matcher(line);
      if (line.startsWith("## ")) {
        command = line.substring(3);
        names.add(command);
      } else if (option.find()) {
        names.add(command + " " + option.group(2));
        if (option.group(1) != null) {
          names.add(command + " " + option.group(1));
        }
      }
    }
    return names;
  }

  /** Each row's name, and that name with each detail that a client may depend on. */
  private static Set<String> table(String page, List<String> lines) {
    Set<String> names = new TreeSet<>();
    for (String line : lines.stream().filter(each -> each.startsWith("| `")).toList()) {
      String[] cells = line.split("\\|", -1);
      String name = cells[1].strip().replace("`", "");
      String second = cells[2].strip();
      String details =
          switch (page) {
            case "api" -> cells[3];
            case "metrics" -> second + " " + cells[3];
            case "nodes" -> name.startsWith("Alarms.") ? "" : second;
            case "stand-file" -> second.startsWith("one of ") ? second.substring(7) : "";
            default -> throw new IllegalArgumentException(page);
          };
      names.add(name);
      WORD.matcher(details).results().forEach(word -> names.add(name + " " + word.group()));
    }
    return names;
  }
}
