package gfm.profileimport;

import gfm.cycle.device.Point;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the import proposes for one point.
 *
 * @param row the register: its address, its name and its place in the file
 * @param line the point's line in the profile
 * @param doubts what was assumed or is missing, and how to settle it
 * @param alternatives other rows that could be this point
 */
public record Proposal(
    Point point,
    Status status,
    String row,
    String line,
    List<String> doubts,
    List<String> alternatives) {
  /** Only a point that is in use is more than a comment in the profile. */
  public enum Status {
    IN_USE,
    /** The gateway would write it, and the user has not named its row. */
    TO_CONFIRM,
    /** A fact is missing, or several rows fit equally well. */
    UNDECIDED,
    /** The profile is complete without it, and reading it would lengthen the cycle. */
    NOT_NEEDED
  }

  Proposal with(Status other, String... reasons) {
    return new Proposal(
        point,
        other,
        row,
        line,
        Stream.concat(doubts.stream(), Stream.of(reasons)).toList(),
        alternatives);
  }
}
