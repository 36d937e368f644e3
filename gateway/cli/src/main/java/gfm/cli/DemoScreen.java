package gfm.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * The demo's output, with some lines kept in view. A terminal shows them under the live line, while
 * the rest scrolls above. In a pipe they are repeated before they would leave a small window.
 */
final class DemoScreen implements AutoCloseable {
  private static final String ERASE_BELOW = "\r\033[J";
  private static final String ERASE_RIGHT = "\033[K";
  private static final String NO_WRAP = "\033[?7l";
  private static final String WRAP = "\033[?7h";
  private static final int LINES_BETWEEN_REPEATS = 18;
  private static final int UPDATES_PER_PIPED_LINE = 5;
  private static final int UPDATES_PER_REDRAW = 100;

  private final PrintWriter out;
  private final List<String> pinned = new ArrayList<>();
  private boolean terminal;
  private long updates;
  private long lines;

  DemoScreen(PrintWriter out, boolean terminal) {
    this.out = out;
    this.terminal = terminal;
  }

  /** Keeps this line in view from now on. */
  synchronized void pin(String line) {
    pinned.add(line);
  }

  /** Prints a line that stays. */
  synchronized void print(String line) {
    if (terminal) {
      out.print(ERASE_BELOW + line + "\n");
      drawPinned();
      return;
    }
    out.println(line);
    if (++lines % LINES_BETWEEN_REPEATS == 0) {
      pinned.forEach(out::println);
    }
  }

  /** Replaces the live line. A pipe gets one in five of them. */
  synchronized void update(String line) {
    updates++;
    if (terminal) {
      out.print("\r" + NO_WRAP + line + ERASE_RIGHT + WRAP + "\r");
      out.flush();
      // Seldom, since it ends a selection. It mends what a logged warning has written over.
      if (updates % UPDATES_PER_REDRAW == 1) {
        drawPinned();
      }
    } else if (updates % UPDATES_PER_PIPED_LINE == 1) {
      print(line);
    }
  }

  /**
   * The cursor goes back to the live line, so that what others print is never erased. Nothing
   * wraps, so the way back is known at any width.
   */
  private void drawPinned() {
    out.print(NO_WRAP + "\n" + ERASE_RIGHT);
    pinned.forEach(line -> out.print("\n" + line + ERASE_RIGHT));
    out.print(WRAP + "\033[" + (pinned.size() + 1) + "A\r");
    out.flush();
  }

  /** Takes the pinned lines away. Later lines are printed plainly. */
  @Override
  public synchronized void close() {
    if (terminal) {
      out.print(ERASE_BELOW);
      out.flush();
    }
    terminal = false;
    pinned.clear();
  }
}
