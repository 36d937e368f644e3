package gfm.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.parameter.Parameter;
import gfm.rig.Bench;
import gfm.standfile.StandFiles;
import gfm.station.audit.Accounts;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.Logins;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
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

  private Bench bench;
  private Audit audit;
  private Logins logins;

  @BeforeEach
  void open() throws Exception {
    bench = new Bench(new StandFiles());
    audit = bench.station.audit();
    logins = new Logins(EVERYONE, audit, bench.rig);
  }

  @Test
  void aDayOfPollingLeavesOneEntryForEachTenMinutesAndTheirCountsAddUp() throws Exception {
    for (int second = 0; second < 86_400; second++) {
      logins.logIn("ada", "right", "http 192.0.2.1");
      bench.rig.stall(1);
      audit.noteRepeats();
    }
    List<String> journal = bench.journal();
    assertThat(journal).hasSize(5 + 144).allMatch(line -> line.endsWith("(ada, http 192.0.2.1)"));
    assertThat(journal.stream().mapToInt(RepeatedEntriesTest::attempts).sum()).isEqualTo(86_400);

    bench.rig.stall(600);
    logins.logIn("ada", "right", "http 192.0.2.1");
    assertThat(bench.journal())
        .hasSize(150)
        .last()
        .isEqualTo("Login: accepted (ada, http 192.0.2.1)");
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
    assertThat(bench.journal().stream().skip(5))
        .containsExactly(
            "Login: accepted (bob, here)",
            "Login: accepted (ada, there)",
            "Login: refused: Wrong user name or password. (ada, here)",
            "Login: accepted after a wrong password (ada, here)");
  }

  @Test
  void refusalsThatDifferOnlyInTheirNumbersAreCountedButNoChangeIs() throws Exception {
    for (int i = 0; i < 100; i++) {
      double p = 2 + i / 100.0;
      assertThatThrownBy(() -> bench.tuner.set(Bench.ENGINEER, Map.of(Parameter.P_SET, p)))
          .isInstanceOf(Refusal.class);
      bench.set(Parameter.P_SET, 0.5);
    }
    assertThat(audit.lastRejection()).contains("2.99 pu");
    bench.rig.stall(600);
    audit.noteRepeats();
    assertThat(bench.journal()).filteredOn(line -> !line.contains("refused")).hasSize(100);
    assertThat(bench.journal())
        .filteredOn(line -> line.contains("refused"))
        .hasSize(6)
        .last()
        .asString()
        .contains("Setpoints.P=2.99 refused", "the last of 95 like it since");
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
    assertThat(bench.journal()).last().asString().startsWith("Start refused: No. (the last of 3 ");
  }

  private static int attempts(String line) {
    return line.contains("the last of")
        ? Integer.parseInt(line.replaceFirst(".*the last of (\\d+) .*", "$1"))
        : 1;
  }
}
