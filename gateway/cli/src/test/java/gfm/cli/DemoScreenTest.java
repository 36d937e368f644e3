package gfm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class DemoScreenTest {
  private static final String LINK = "http://127.0.0.1:8080/#token=abc";

  private final StringWriter printed = new StringWriter();

  @Test
  void aTerminalKeepsTheLinkUnderTheLiveLineAndLosesNothing() {
    DemoScreen screen = open(true);
    screen.print("first");
    screen.update("a long live line");
    screen.print("second");
    screen.update("live");
    assertThat(rendered()).containsExactly("first", "second", "live", "", LINK);
    printed.write("a warning from the log\n");
    screen.print("third");
    assertThat(rendered())
        .containsExactly("first", "second", "a warning from the log", "third", "", "", LINK);
    screen.close();
    assertThat(rendered()).endsWith("third", "");
  }

  @Test
  void aPipeHasTheLinkInEveryTwentyLinesAndNoEscapes() {
    DemoScreen screen = open(false);
    for (int i = 0; i < 500; i++) {
      screen.update("live");
    }
    List<String> lines = printed.toString().lines().toList();
    assertThat(lines).containsOnly("live", LINK).hasSizeBetween(100, 110);
    for (int first = 0; first + 20 <= lines.size(); first++) {
      assertThat(lines.subList(first, first + 20)).contains(LINK);
    }
  }

  private DemoScreen open(boolean terminal) {
    DemoScreen screen = new DemoScreen(new PrintWriter(printed, true), terminal);
    screen.pin(LINK);
    return screen;
  }

  /** The rows that an ECMA-48 terminal would show. */
  private List<String> rendered() {
    List<StringBuilder> rows = new ArrayList<>(List.of(new StringBuilder()));
    int row = 0;
    int column = 0;
    Matcher code =
        Pattern.compile("\033\\[([?\\d]*)(.)|.", Pattern.DOTALL).matcher(printed.toString());
    while (code.find()) {
      switch (code.group(2) == null ? code.group() : "CSI " + code.group(2)) {
        case "\r" -> column = 0;
        case "\n" -> {
          column = 0;
          if (++row == rows.size()) {
            rows.add(new StringBuilder());
          }
        }
        case "CSI A" -> row -= Integer.parseInt(code.group(1));
        case "CSI K" -> rows.get(row).setLength(column);
        case "CSI J" -> {
          rows.get(row).setLength(column);
          rows.subList(row + 1, rows.size()).clear();
        }
        case "CSI h", "CSI l" -> {}
        default -> rows.get(row).replace(column, ++column, code.group());
      }
    }
    return rows.stream().map(StringBuilder::toString).toList();
  }
}
