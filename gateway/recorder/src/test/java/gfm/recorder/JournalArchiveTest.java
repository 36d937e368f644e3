package gfm.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.control.Droop;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameters;
import gfm.station.audit.Journal;
import gfm.station.audit.Journal.Numbered;
import gfm.station.audit.Journal.Query;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.JournalEntry.Kind;
import gfm.station.monitor.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class JournalArchiveTest {
  private static final long MAX_BYTES = 150_000;
  private static final int ENTRIES = 4000;
  private static final Query ALL = oldestFirst(0, Integer.MAX_VALUE);
  private static final ActiveParameters GAINS =
      new ActiveParameters(Parameters.of(Droop.Pairing.P_V_Q_F, parameter -> 0.25), null);

  @TempDir Path directory;

  private Path file() {
    return directory.resolve("journal ü?#%.db");
  }

  private static Query oldestFirst(long beyond, int most) {
    return new Query(Instant.EPOCH, Query.NEVER, Set.of(), "", false, beyond, most);
  }

  /** The alarms are all among the oldest, and the clock is set back every 1500 entries. */
  private static JournalEntry entry(int i) {
    Kind kind = i >= 40 ? Kind.COMMAND : i % 2 == 0 ? Kind.TRIP : Kind.ACKNOWLEDGEMENT;
    Instant time = Instant.ofEpochSecond(i % 1500 + i / 1500 * 1000L);
    return new JournalEntry(time, kind, "erin", "http", "subject " + i % 3, "", "", "Übung " + i);
  }

  private static void append(Path file, int from, int to) throws SQLException {
    try (Database journal = Database.openJournal(file)) {
      journal.transaction(
          () -> {
            for (int i = from; i < to; i++) {
              EntryTable.append(journal, entry(i));
            }
            return true;
          });
    }
  }

  private static List<Numbered> expected(int count) {
    return IntStream.range(0, count).mapToObj(i -> new Numbered(i + 1, entry(i))).toList();
  }

  /** Archives on this thread, and calls the hook inside each transaction, before its commit. */
  private static void archive(Path file, JournalArchiver.Change hook) throws Exception {
    try (Database journal = Database.openJournal(file)) {
      JournalArchiver.Writer writer =
          change -> {
            try {
              journal.transaction(
                  () -> {
                    change.apply(journal);
                    hook.apply(journal);
                    return true;
                  });
            } catch (SQLException e) {
              throw new IOException(e);
            }
          };
      new JournalArchiver(file, MAX_BYTES, writer).run();
    }
  }

  private List<ArchiveFile> archived() throws Exception {
    append(file(), 0, ENTRIES);
    archive(file(), journal -> {});
    return listed(file());
  }

  private static List<ArchiveFile> listed(Path file) throws SQLException {
    try (Database journal = Database.openJournal(file)) {
      return ArchiveFile.listedIn(journal);
    }
  }

  private static long usedBytes(Path file) throws SQLException {
    try (Database journal = Database.openJournal(file)) {
      return journal.usedBytes();
    }
  }

  /** Counts in the files themselves, where a reader would hide a duplicate. */
  private static long storedRows(Path file) throws Exception {
    long rows = 0;
    try (Stream<Path> archives = Files.list(ArchiveFile.folderOf(file))) {
      for (Path each : Stream.concat(archives, Stream.of(file)).toList()) {
        try (var connection = DriverManager.getConnection("jdbc:sqlite:" + each.toUri());
            var count = connection.createStatement().executeQuery("SELECT count(*) FROM entries")) {
          rows += count.getLong(1);
        }
      }
    }
    return rows;
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(5);
    }
  }

  @Test
  void everySearchGivesWhatItGaveBefore() throws Exception {
    append(file(), 0, ENTRIES);
    List<Query> queries = new ArrayList<>();
    for (boolean newestFirst : List.of(true, false)) {
      for (long beyond : List.of(0, 30, 1200, 2500, ENTRIES - 5)) {
        Instant from = Instant.ofEpochSecond(1100);
        queries.add(new Query(Instant.EPOCH, Query.NEVER, Set.of(), "", newestFirst, beyond, 1700));
        queries.add(new Query(from, from.plusSeconds(50), Set.of(), "", newestFirst, beyond, 70));
        queries.add(new Query(from, Query.NEVER, Set.of(), "BUNG 12", newestFirst, beyond, 99));
        queries.add(
            new Query(Instant.EPOCH, Query.NEVER, Set.of(Kind.TRIP), "", newestFirst, beyond, 9));
      }
    }
    List<List<Numbered>> before = new ArrayList<>();
    for (Query query : queries) {
      before.add(JournalSearch.entries(file(), query));
    }
    archive(file(), journal -> {});

    assertThat(listed(file())).hasSizeGreaterThan(1);
    assertThat(usedBytes(file())).isLessThanOrEqualTo(MAX_BYTES);
    assertThat(JournalSearch.entries(file(), ALL)).isEqualTo(expected(ENTRIES));
    for (int i = 0; i < queries.size(); i++) {
      assertThat(JournalSearch.entries(file(), queries.get(i))).isEqualTo(before.get(i));
    }
  }

  @Test
  void anInterruptionInAnyTransactionLosesAndDuplicatesNothing() throws Exception {
    int failing = 0;
    for (boolean interrupted = true; interrupted; failing++) {
      Path file = directory.resolve(failing + ".db");
      append(file, 0, ENTRIES);
      int[] left = {failing};
      try {
        archive(
            file,
            journal -> {
              if (left[0]-- == 0) {
                throw new SQLException("killed");
              }
            });
        interrupted = false;
      } catch (IOException e) {
        assertThat(e).hasMessageContaining("killed");
        Files.writeString(ArchiveFile.folderOf(file).resolve("draft.tmp"), "half a draft");
      }
      assertThat(JournalSearch.entries(file, ALL)).isEqualTo(expected(ENTRIES));
      assertThat(JournalSearch.alarmEntries(file)).isEqualTo(expected(40).subList(34, 40));

      append(file, ENTRIES, 2 * ENTRIES);
      archive(file, journal -> {});
      assertThat(JournalSearch.entries(file, ALL)).isEqualTo(expected(2 * ENTRIES));
      assertThat(storedRows(file)).isEqualTo(2 * ENTRIES);
    }
    assertThat(failing).isGreaterThan(6);
  }

  /** A process that archives until it is killed. */
  static final class Victim {
    public static void main(String[] arguments) throws Exception {
      var journal = SqliteJournal.open(Path.of(arguments[0]), MAX_BYTES, new Warnings());
      System.in.read();
      journal.close();
    }
  }

  @Test
  void soDoRealKills() throws Exception {
    int count = 25 * ENTRIES;
    append(file(), 0, count);
    for (int kill = 0; kill < Integer.getInteger("kills", 3); kill++) {
      int before = listed(file()).size();
      Process victim =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Dorg.sqlite.tmpdir=" + directory,
                  "-cp",
                  System.getProperty("java.class.path"),
                  Victim.class.getName(),
                  file().toString())
              .start();
      try {
        await(() -> listed(file()).size() > before || !victim.isAlive());
        Thread.sleep(kill * 7L % 40);
        assertThat(victim.isAlive()).isTrue();
      } finally {
        victim.destroyForcibly().waitFor();
      }
      assertThat(JournalSearch.entries(file(), ALL)).isEqualTo(expected(count));
    }
    archive(file(), journal -> {});
    assertThat(storedRows(file())).isEqualTo(count);
  }

  @Test
  void noTransactionOfTheArchiverIsLarge() throws Exception {
    append(file(), 0, ENTRIES);
    List<Long> left = new ArrayList<>(List.of((long) ENTRIES));
    archive(file(), journal -> left.add(journal.number("SELECT count(*) FROM entries")));
    assertThat(IntStream.range(1, left.size()).mapToLong(i -> left.get(i - 1) - left.get(i)).max())
        .hasValue(JournalArchiver.ENTRIES_PER_DELETE);
  }

  @Test
  void changesAndSearchesGoOnMeanwhileAndTheFileShrinksAtTheNextStart() throws Exception {
    int count = 5 * ENTRIES;
    append(file(), 0, count);
    try (var journal = SqliteJournal.open(file(), MAX_BYTES, new Warnings())) {
      do {
        journal.commit(entry(count++), GAINS).get();
        assertThat(journal.entries(ALL)).isEqualTo(expected(count));
      } while (usedBytes(file()) > MAX_BYTES);
    }
    try (var journal = SqliteJournal.open(file(), MAX_BYTES, new Warnings())) {
      assertThat(Files.size(file())).isLessThanOrEqualTo(MAX_BYTES);
      assertThat(journal.entries(ALL)).isEqualTo(expected(count));
    }
  }

  @Test
  void aReleasedJournalKeepsItsAlarmsParametersAndSetsEvenWithoutTheArchives() throws Exception {
    Files.copy(Path.of("../../dev/acceptance/stored/1/state/journal.db"), file());
    List<Object> before;
    List<Numbered> released;
    try (var journal = SqliteJournal.open(file(), new Warnings())) {
      assertThat(journal.alarmEntries()).isNotEmpty();
      before = List.of(journal.alarmEntries(), journal.inForce().orElseThrow(), journal.sets());
      released = journal.entries(ALL);
    }
    append(file(), 40, ENTRIES);
    archive(file(), journal -> {});
    assertThat(JournalSearch.entries(file(), oldestFirst(0, released.size()))).isEqualTo(released);

    for (ArchiveFile archive : listed(file())) {
      Files.delete(archive.path());
    }
    try (var journal = SqliteJournal.open(file(), new Warnings())) {
      assertThat(List.of(journal.alarmEntries(), journal.inForce().orElseThrow(), journal.sets()))
          .isEqualTo(before);
    }
  }

  /** These files are never regenerated: every release must open them. */
  @Test
  void versionTwoOpensWhole() throws Exception {
    Path file = directory.resolve("journal.db");
    Files.createDirectory(ArchiveFile.folderOf(file));
    for (String name : List.of("journal.db", "journal-archive/000000000001.db")) {
      Files.copy(Path.of("../../dev/acceptance/stored/2/state", name), directory.resolve(name));
    }
    try (var journal = SqliteJournal.open(file, new Warnings())) {
      assertThat(journal.entries(ALL))
          .map(each -> each.entry().newValue())
          .contains("Setpoints.P=0.7");
      assertThat(journal.alarmEntries()).map(JournalEntry::subject).contains("operator");
      assertThat(journal.sets()).map(Journal.NamedSet::name).containsExactly("Übung 1");
    }
  }

  @Test
  void aMissingArchiveShowsAsAGap() throws Exception {
    ArchiveFile first = archived().get(0);
    Files.delete(first.path());
    List<Numbered> entries = JournalSearch.entries(file(), ALL);
    assertThat(entries.get(0).entry().describe())
        .startsWith("Gap: entries 1 to " + first.lastNumber() + " are in the archive 0000");
    assertThat(entries.subList(1, entries.size()))
        .isEqualTo(expected(ENTRIES).subList((int) first.lastNumber(), ENTRIES));
    assertThat(
            JournalSearch.entries(
                file(),
                new Query(Instant.EPOCH, Query.NEVER, Set.of(), "", true, first.lastNumber(), 9)))
        .as("the page after the gap")
        .isEmpty();
  }

  @Test
  void anArchiveThatCannotBeReadIsNamedAndStopsNoOtherSearch() throws Exception {
    Path first = archived().get(0).path();
    try (var connection = DriverManager.getConnection("jdbc:sqlite:" + first.toUri());
        var sql = connection.createStatement()) {
      sql.execute("PRAGMA user_version = 99");
    }
    assertThatThrownBy(() -> JournalSearch.entries(file(), ALL))
        .hasMessageContainingAll(first.toString(), "format version 99");
    Files.writeString(first, "This is no database.");
    assertThatThrownBy(() -> JournalSearch.entries(file(), ALL))
        .hasMessageContaining(first.toString());
    assertThat(JournalSearch.entries(file(), Query.latest(2000))).hasSize(2000);
  }

  @Test
  void theArchivesOfADeletedJournalAreNeitherReadNorReplaced() throws Exception {
    Path old = archived().get(0).path();
    byte[] before = Files.readAllBytes(old);
    Files.delete(file());
    append(file(), 1, ENTRIES);
    archive(file(), journal -> {});
    assertThat(old).hasBinaryContent(before);
    assertThat(JournalSearch.entries(file(), ALL))
        .hasSize(ENTRIES - 1)
        .startsWith(new Numbered(1, entry(1)));
  }

  @Test
  void ifNoArchiveCanBeWrittenTheEntriesStayAndOneSaysWhy() throws Exception {
    append(file(), 0, ENTRIES);
    Files.writeString(ArchiveFile.folderOf(file()), "A file is in the folder's way.");
    try (var journal = SqliteJournal.open(file(), MAX_BYTES, new Warnings())) {
      await(() -> journal.entries(Query.latest(1)).get(0).entry().subject().equals("Archive"));
      journal.commit(entry(0), GAINS).get();
      assertThat(journal.entries(oldestFirst(0, ENTRIES))).isEqualTo(expected(ENTRIES));
    }
  }

  @Test
  void aRehearsalTakesEachRealEntryOnceAndHasArchivesOfItsOwn() throws Exception {
    Path copy = directory.resolve("rehearsal.db");
    int count = 0;
    // The last entry copied is first in the real journal, and then in one of its archives.
    for (int more : List.of(ENTRIES, 10, ENTRIES, 0)) {
      append(file(), count, count + more);
      count += more;
      archive(file(), journal -> {});
      try (var journal = SqliteJournal.openRehearsal(copy, file(), MAX_BYTES, new Warnings())) {
        await(() -> usedBytes(copy) <= MAX_BYTES);
        assertThat(journal.entries(ALL)).isEqualTo(expected(count));
      }
    }
    assertThat(listed(copy)).isNotEmpty();
  }

  @Test
  void aRehearsalHasTheAlarmsOfAMissingArchive() throws Exception {
    Files.delete(archived().get(0).path());
    Path copy = directory.resolve("rehearsal.db");
    for (int run = 0; run < 2; run++) {
      try (var journal = SqliteJournal.openRehearsal(copy, file(), 1L << 30, new Warnings())) {
        assertThat(journal.alarmEntries())
            .isEqualTo(IntStream.range(34, 40).mapToObj(JournalArchiveTest::entry).toList());
        assertThat(journal.entries(ALL))
            .filteredOn(each -> each.entry().subject().equals("Gap"))
            .hasSize(1);
      }
    }
  }
}
