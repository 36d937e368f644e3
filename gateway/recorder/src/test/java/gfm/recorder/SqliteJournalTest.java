package gfm.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.control.Droop;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import gfm.station.monitor.Warning;
import gfm.station.monitor.Warnings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqliteJournalTest {
  private static final Parameters PARAMETERS =
      Parameters.of(Droop.Pairing.P_V_Q_F, parameter -> 1 / (3.0 + parameter.ordinal()));

  @TempDir Path directory;
  private final Warnings warnings = new Warnings();

  private Path file() {
    return directory.resolve("a journal?#%.db");
  }

  private static JournalEntry entry(String subject) {
    return new JournalEntry(
        Instant.parse("2026-01-02T03:04:05.678901Z"),
        JournalEntry.Kind.CHANGE,
        "o'brien",
        "opcua 10.0.0.7",
        subject,
        "1",
        "2",
        "'); DROP TABLE entries; --");
  }

  @Test
  void everythingComesBackExactly() throws Exception {
    var inForce = new ActiveParameters(PARAMETERS, PARAMETERS.with(Map.of(Parameter.K11, -7.0)));
    var set = new Journal.NamedSet("Ünï 'set'", entry("").time(), "erin", PARAMETERS);
    try (var journal = SqliteJournal.open(file(), warnings)) {
      journal.commit(entry("first"), inForce).get();
      journal.saveSet(set);
      journal.note(entry("second"));
    }
    assertThat(file()).exists();
    try (var journal = SqliteJournal.open(file(), warnings)) {
      assertThat(journal.inForce()).contains(inForce);
      assertThat(journal.sets()).containsExactly(set);
      assertThat(journal.entries(Journal.Query.latest(10)))
          .extracting(Journal.Numbered::entry)
          .containsExactly(entry("second"), entry("first"));
    }
  }

  @Test
  void aFailingDiskRefusesCommitsAndKeepsNotesForLater() throws Exception {
    try (var journal = SqliteJournal.open(file(), warnings);
        Connection other = DriverManager.getConnection("jdbc:sqlite:" + file().toUri());
        Statement sql = other.createStatement()) {
      sql.execute("BEGIN EXCLUSIVE");
      IntStream.range(0, 10_005).forEach(i -> journal.note(entry("trip " + i)));
      assertThatThrownBy(
              () -> journal.commit(entry("change"), new ActiveParameters(PARAMETERS, null)).get())
          .hasMessageContaining("locked");
      assertThat(warnings.active()).containsKey(Warning.JOURNAL);
      sql.execute("ROLLBACK");
      journal.deleteSet("none");
      assertThat(journal.inForce()).isEmpty();
      assertThat(journal.entries(Journal.Query.latest(2)))
          .extracting(each -> each.entry().subject())
          .containsExactly("Gap", "trip 9999");
      assertThat(warnings.active()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PRAGMA user_version = 99, format version 99",
    "PRAGMA application_id = 1, other program"
  })
  void aFileThatIsNotOursIsRefusedAndLeftAlone(String change, String reason) throws Exception {
    SqliteJournal.open(file(), warnings).close();
    try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + file().toUri());
        Statement sql = other.createStatement()) {
      sql.execute(change);
    }
    byte[] before = Files.readAllBytes(file());
    assertThatThrownBy(() -> SqliteJournal.open(file(), warnings)).hasMessageContaining(reason);
    assertThat(file()).hasBinaryContent(before);
  }
}
