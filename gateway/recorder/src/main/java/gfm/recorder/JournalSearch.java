package gfm.recorder;

import gfm.station.audit.Journal.Numbered;
import gfm.station.audit.Journal.Query;
import gfm.station.audit.JournalEntry;
import gfm.support.Text;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Reads the journal and its archives as one. It has a connection of its own, so that a long search
 * holds up no change.
 */
final class JournalSearch {
  private final Query query;
  private final long afterNumber;
  private final long beforeNumber;
  private final List<Numbered> found = new ArrayList<>();

  private JournalSearch(Query query) {
    this.query = query;
    afterNumber = query.newestFirst() ? 0 : query.beyond();
    beforeNumber = query.newestFirst() && query.beyond() > 0 ? query.beyond() : Long.MAX_VALUE;
  }

  static List<Numbered> entries(Path file, Query query) throws SQLException {
    try (Database journal = snapshot(file)) {
      return new JournalSearch(query).through(journal);
    }
  }

  /** For each alarm, its last raising and its last acknowledgement, oldest first. */
  static List<Numbered> alarmEntries(Path file) throws SQLException {
    try (Database journal = snapshot(file)) {
      // With max(), SQLite takes the other columns from the same row.
      return journal.query(
          "SELECT *, max(number) FROM (SELECT * FROM entries WHERE "
              + Schema.ALARMS
              + (Schema.hasArchives(journal) ? " UNION ALL SELECT * FROM archived_alarms" : "")
              + ") GROUP BY kind, subject ORDER BY number",
          EntryTable::read);
    }
  }

  /** In one transaction, the list of archives and the entries agree even while entries move. */
  private static Database snapshot(Path file) throws SQLException {
    Database journal = Database.openJournal(file);
    try {
      journal.update("BEGIN");
      return journal;
    } catch (SQLException e) {
      journal.close();
      throw e;
    }
  }

  private List<Numbered> through(Database journal) throws SQLException {
    List<ArchiveFile> archives = new ArrayList<>(ArchiveFile.listedIn(journal));
    long archived = ArchiveFile.lastNumberOf(archives);
    if (query.newestFirst()) {
      Collections.reverse(archives);
      found.addAll(journal.query(sql(), EntryTable::read, values(archived)));
      addFrom(archives);
    } else {
      addFrom(archives);
      found.addAll(journal.query(sql(), EntryTable::read, values(archived)));
    }
    return List.copyOf(found);
  }

  private void addFrom(List<ArchiveFile> archives) throws SQLException {
    for (ArchiveFile archive : archives) {
      if (found.size() >= query.most() || !overlaps(archive)) {
        continue;
      }
      if (!archive.isMissing()) {
        found.addAll(archive.query(sql(), EntryTable::read, values(0)));
      } else if (wants(archive.gap())) {
        found.add(archive.gap());
      }
    }
  }

  private boolean overlaps(ArchiveFile archive) {
    return archive.lastNumber() > afterNumber
        && archive.firstNumber() < beforeNumber
        && archive.latestMicros() >= Database.micros(query.from())
        && archive.earliestMicros() < Database.micros(query.to());
  }

  private boolean wants(Numbered gap) {
    JournalEntry entry = gap.entry();
    return gap.number() < beforeNumber
        && entry.time().isBefore(query.to())
        && (query.kinds().isEmpty() || query.kinds().contains(entry.kind()))
        && entry
            .describe()
            .toLowerCase(Locale.ROOT)
            .contains(query.text().toLowerCase(Locale.ROOT));
  }

  private String sql() {
    return """
        SELECT * FROM entries WHERE number > ?1 AND number < ?2 AND +time_us >= ?3 AND +time_us < ?4
          AND (?5 = '' OR instr(',' || ?5 || ',', ',' || kind || ','))
          AND instr(lower(user || ' ' || origin || ' ' || subject || ' ' || old_value || ' ' || new_value || ' ' || detail), lower(?6))
        ORDER BY number\s"""
        + (query.newestFirst() ? "DESC" : "ASC")
        + " LIMIT ?7";
  }

  private Object[] values(long leftOutUpTo) {
    return new Object[] {
      Math.max(afterNumber, leftOutUpTo),
      beforeNumber,
      Database.micros(query.from()),
      Database.micros(query.to()),
      query.kinds().stream().map(Text::key).collect(Collectors.joining(",")),
      query.text(),
      query.most() - found.size()
    };
  }
}
