package gfm.scpi;

import gfm.cycle.device.Point;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The SCPI part of a device profile: the instrument's commands and their timing.
 *
 * @param identity text that the reply to {@code identifyQuery} must contain
 * @param errorQuery the query that takes one entry from the error queue; empty if the instrument
 *     has none
 * @param noError additional replies to {@code errorQuery} that mean no error; an empty reply and
 *     code 0 always do
 * @param afterSet the pause between a setting and the next line
 */
public record Dialect(
    String identifyQuery,
    String identity,
    String errorQuery,
    List<String> noError,
    String lineEnd,
    Duration requestGap,
    Duration afterSet,
    Map<Point, Command> commands,
    ListMode list) {

  /**
   * The commands that play a list of segments.
   *
   * @param load lines in which each of {@link #COLUMNS}, and {@code {each WORD}}, stands for one
   *     value for each segment
   */
  public record ListMode(List<Line> load, List<Line> start, List<Line> stop, int mostSegments) {
    public static final ListMode NONE = new ListMode(List.of(), List.of(), List.of(), 0);

    public static final List<String> COLUMNS =
        List.of(
            "{milliseconds}",
            "{from-voltage}",
            "{to-voltage}",
            "{from-frequency}",
            "{to-frequency}");
  }

  /** Where a setting's number goes in its command. */
  public static final String PLACEHOLDER = "{}";

  /**
   * How one point is read and set.
   *
   * @param select sent before the query, unless it was the last selection; may be empty
   * @param set the lines that set a number, or turn a flag on
   * @param clear the lines that turn a flag off
   * @param step the resolution to which a number is rounded
   */
  public record Command(
      String select, String query, List<Line> set, List<Line> clear, double step, ReplyUnit unit) {}

  /** A line to send, which may be empty, and a pause after it. */
  public record Line(String text, Duration pause) {}
}
