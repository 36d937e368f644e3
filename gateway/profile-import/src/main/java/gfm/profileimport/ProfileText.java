package gfm.profileimport;

import gfm.support.Text;
import java.util.List;

/** Writes the commented profile. Text from the table appears only in comments, on one line. */
final class ProfileText {
  private static final int COMMENT_COLUMNS = 110;

  private final StringBuilder text = new StringBuilder();

  private ProfileText() {}

  static String of(
      String tableName,
      Conventions conventions,
      List<String> assumptions,
      List<Proposal> proposals) {
    var profile = new ProfileText();
    profile.comment(
        "",
        "Imported from "
            + Text.printable(tableName)
            + ". Check it with `gfm probe`, which writes nothing to the device.");
    profile.comment(
        "",
        "p and q must be positive into the grid. If the manual counts the other way, add `invert: true` to them.");
    assumptions.forEach(doubt -> profile.comment("", "CHECK: " + doubt));
    profile
        .text
        .append("version: 1\n")
        .append(
            switch (conventions.addressing().value()) {
              case WIRE -> "address-base: 0";
              case FROM_1 -> "address-base: 1";
              case MODICON -> "addressing: modicon";
            })
        .append("\nword-order: ")
        .append(conventions.wordOrder().value().name())
        .append(
            proposals.stream().anyMatch(it -> it.status() == Proposal.Status.IN_USE)
                ? "\npoints:\n"
                : "\npoints: {}\n");
    for (Proposal.Status status : Proposal.Status.values()) {
      profile.section(status, proposals.stream().filter(it -> it.status() == status).toList());
    }
    return profile.text.toString();
  }

  private void section(Proposal.Status status, List<Proposal> proposals) {
    String title =
        switch (status) {
          case IN_USE -> "";
          case TO_CONFIRM ->
              "The gateway would WRITE these points. None is used until you confirm it.";
          case UNDECIDED -> "These points are undecided.";
          case NOT_NEEDED -> "These points are not needed.";
        };
    if (!title.isEmpty() && !proposals.isEmpty()) {
      text.append('\n');
      comment("  ", "--- " + title);
    }
    for (Proposal proposal : proposals) {
      comment("  ", proposal.row());
      proposal.doubts().forEach(doubt -> comment("  ", "CHECK: " + doubt));
      proposal.alternatives().forEach(other -> comment("  ", "Or: " + other));
      text.append(status == Proposal.Status.IN_USE ? "  " : "  # ")
          .append(proposal.line())
          .append('\n');
    }
  }

  private void comment(String indent, String words) {
    // YAML refuses unassigned characters and half a surrogate pair, even in a comment.
    String rest = words.replaceAll("\\p{C}", "?");
    String start = indent + "# ";
    while (rest.length() > COMMENT_COLUMNS && rest.lastIndexOf(' ', COMMENT_COLUMNS) > 0) {
      int end = rest.lastIndexOf(' ', COMMENT_COLUMNS);
      text.append(start).append(rest, 0, end).append('\n');
      rest = rest.substring(end + 1);
      start = indent + "#   ";
    }
    text.append(start).append(rest).append('\n');
  }
}
