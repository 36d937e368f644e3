package gfm.station.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A script cannot flood the journal, and yet every attempt is accounted for. */
class RepeatedEntriesTest {
  private static final Accounts EVERYONE =
      new Accounts() {
        @Override
        public Optional<Role> authenticate(String user, String password) {
          return roleOf(user).filter(role -> password.equals("right"));
        }

        @Override
        public Optional<Role> roleOf(String user) {
          return Optional.of(Role.OPERATOR);
        }
      };

  private final ManualClock clock = new ManualClock();
  private final Journal stored = new MemoryJournal();
  private final Audit audit = new Audit(stored, clock);
  private final Logins logins = new Logins(EVERYONE, audit, clock);

  /** Oldest first. */
  private List<String> journal() throws IOException {
    List<String> lines = new ArrayList<>();
    stored
        .entries(Journal.Query.latest(1000))
        .forEach(each -> lines.add(0, each.entry().describe()));
    return lines;
  }

  @Test
  void aDayOfPollingLeavesOneEntryForEachTenMinutesAndTheirCountsAddUp() throws Exception {
    for (int second = 0; second < 86_400; second++) {
      logins.logIn("ada", "right", "http 192.0.2.1");
      clock.advanceSeconds(1);
      audit.noteRepeats();
    }
    List<String> journal = journal();
    assertThat(journal).hasSize(5 + 144).allMatch(line -> line.endsWith("(ada, http 192.0.2.1)"));
    assertThat(journal.stream().mapToInt(RepeatedEntriesTest::attempts).sum()).isEqualTo(86_400);

    clock.advanceSeconds(600);
    logins.logIn("ada", "right", "http 192.0.2.1");
    assertThat(journal()).hasSize(150).last().isEqualTo("Login: accepted (ada, http 192.0.2.1)");
  }

  @Test
  void whatDiffersFromAScriptsRoutineIsWrittenAtOnce() throws Exception {
    for (int i = 0; i < 20; i++) {
      logins.logIn("ada", "right", "here");
    }
    logins.logIn("bob", "right", "here");
    logins.logIn("ada", "right", "there");
    assertThatThrownBy(() -> logins.logIn("ada", "guess", "here")).isInstanceOf(Refusal.class);
    logins.logIn("ada", "right", "here");
    assertThat(journal().stream().skip(5))
        .containsExactly(
            "Login: accepted (bob, here)",
            "Login: accepted (ada, there)",
            "Login: refused: Wrong user name or password. (ada, here)",
            "Login: accepted after a wrong password (ada, here)");
  }

  @Test
  void aCountIsWrittenWhenItHasToMakeRoom() throws Exception {
    var actor = new Actor("ada", Role.OPERATOR, "here");
    for (int i = 0; i < 8; i++) {
      audit.noteRefusal(actor, "Start", "", "No.");
    }
    for (int i = 0; i < 2000; i++) {
      audit.noteRefusal(actor, "Node " + i, "", "No.");
    }
    assertThat(journal()).last().asString().startsWith("Start refused: No. (the last of 3 ");
  }

  private static int attempts(String line) {
    return line.contains("the last of")
        ? Integer.parseInt(line.replaceFirst(".*the last of (\\d+) .*", "$1"))
        : 1;
  }
}
