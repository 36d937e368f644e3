package gfm.gateway;

import gfm.recorder.SqliteJournal;
import gfm.recorder.cycles.RecordingFolder;
import gfm.standfile.Stand;
import gfm.station.monitor.Warnings;
import gfm.support.PrivateFiles;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Where a daemon keeps its journal, recordings and reports. Rehearsals have a folder of their own,
 * so that they can change nothing that the real stand has stored.
 */
public record RunFolder(Path dataDirectory, boolean simulated, long journalMaxBytes) {
  private static final String JOURNAL = "journal.db";

  public static RunFolder of(Stand stand, boolean simulated) {
    return new RunFolder(stand.dataDirectory(), simulated, stand.journalMaxBytes());
  }

  public RecordingFolder archive() {
    return new RecordingFolder(path());
  }

  Path reports() {
    return path().resolve("reports");
  }

  SqliteJournal openJournal(Warnings warnings) throws IOException {
    Path real = dataDirectory.resolve(JOURNAL);
    if (!simulated) {
      return SqliteJournal.open(real, journalMaxBytes, warnings);
    }
    PrivateFiles.createDirectory(path());
    return SqliteJournal.openRehearsal(path().resolve(JOURNAL), real, journalMaxBytes, warnings);
  }

  private Path path() {
    return simulated ? dataDirectory.resolve("rehearsal") : dataDirectory;
  }
}
