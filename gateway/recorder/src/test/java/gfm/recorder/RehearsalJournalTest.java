package gfm.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.control.Droop;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.station.audit.Actor;
import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import gfm.station.monitor.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalJournalTest {
  @TempDir Path directory;

  private Path realFile() {
    return directory.resolve("real ü?#%.db");
  }

  private SqliteJournal real() throws IOException {
    return SqliteJournal.open(realFile(), new Warnings());
  }

  private SqliteJournal rehearsal() throws IOException {
    return SqliteJournal.openRehearsal(
        directory.resolve("copy.db"), realFile(), SqliteJournal.DEFAULT_MAX_BYTES, new Warnings());
  }

  private static ActiveParameters gains(int number) {
    return new ActiveParameters(
        Parameters.of(Droop.Pairing.P_V_Q_F, parameter -> 0.1 * number), null);
  }

  /** One run of a daemon, which changes the gains and saves them under a name. */
  private static void run(SqliteJournal journal, int number) throws Exception {
    try (journal) {
      Instant time = Instant.ofEpochSecond(number);
      journal
          .commit(
              JournalEntry.of(
                  time, JournalEntry.Kind.CHANGE, Actor.GATEWAY, "Set", "run " + number),
              gains(number))
          .get();
      journal.saveSet(new Journal.NamedSet("set " + number, time, "", gains(number).parameters()));
    }
  }

  private static List<String> details(Journal journal) throws IOException {
    return journal.entries(Journal.Query.latest(9)).stream()
        .map(each -> each.entry().detail())
        .toList();
  }

  @Test
  void aRehearsalGoesOnFromWhicheverRanLastAndLeavesTheRealFileAlone() throws Exception {
    run(real(), 1);
    byte[] before = Files.readAllBytes(realFile());
    run(rehearsal(), 2);
    try (var journal = rehearsal()) {
      assertThat(journal.inForce()).contains(gains(2));
    }
    assertThat(realFile()).hasBinaryContent(before);

    run(real(), 3);
    try (var journal = rehearsal()) {
      assertThat(journal.inForce()).contains(gains(3));
      assertThat(details(journal)).containsExactly("run 3", "run 2 [SIMULATED]", "run 1");
      assertThat(journal.sets())
          .map(Journal.NamedSet::name)
          .containsExactly("set 1", "set 2", "set 3");
    }
  }

  @Test
  void aRealJournalThatWasReplacedIsCopiedFromItsStart() throws Exception {
    run(real(), 1);
    rehearsal().close();
    Files.delete(realFile());
    run(real(), 2);
    try (var journal = rehearsal()) {
      assertThat(journal.inForce()).contains(gains(2));
      assertThat(details(journal)).containsExactly("run 2", "run 1");
    }
  }

  @Test
  void aRealJournalThatCannotBeReadIsRefusedByName() throws Exception {
    Files.writeString(realFile(), "This is no database.");
    assertThatThrownBy(this::rehearsal).hasMessageContaining("it starts from " + realFile());
    assertThat(realFile()).hasContent("This is no database.");
  }
}
