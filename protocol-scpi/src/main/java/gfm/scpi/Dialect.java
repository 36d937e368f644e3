package gfm.scpi;

import gfm.cycle.device.Point;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The SCPI half of a profile: what this instrument wants to hear.
 *
 * @param identity text that the reply to {@code identifyQuery} must contain
 * @param errorQuery takes one entry from the error queue; empty if there is none
 * @param noError replies to it, besides an empty one and code 0, that mean no error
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
    Map<Point, Command> commands) {

  /** Where a setting's number goes in its command. */
  public static final String PLACEHOLDER = "{}";

  /**
   * How one point is read and set.
   *
   * @param select sent before the query, unless it was the last selection; may be empty
   * @param set the lines that set a number, or turn a flag on
   * @param clear the lines that turn a flag off
   * @param step what a number is rounded to
   */
  public record Command(
      String select, String query, List<Line> set, List<Line> clear, double step) {}

  /** A line to send, which may be empty, and a pause after it. */
  public record Line(String text, Duration pause) {}
}
