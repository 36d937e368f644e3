package gfm.gateway;

import gfm.recorder.SqliteJournal;
import gfm.recorder.cycles.RecordingFolder;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.monitor.Warnings;
import gfm.support.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where a daemon keeps its journal, model, recordings and reports. Rehearsals have a folder of
 * their own, so that they can change nothing that the real stand has stored.
 */
public record RunFolder(Path dataDirectory, boolean simulated, long journalMaxBytes) {
  private static final String JOURNAL = "journal.db";
  private static final String MODEL = "model.json";

  public static RunFolder of(Stand stand, boolean simulated) {
    return new RunFolder(stand.dataDirectory(), simulated, stand.journalMaxBytes());
  }

  public RecordingFolder archive() {
    return new RecordingFolder(path());
  }

  /** A rehearsal without a model of its own starts from the real stand's. */
  public ModelFile modelFile(Stand stand) throws ConfigException {
    Path own = path().resolve(MODEL);
    return new ModelFile(own, Files.exists(own) ? own : dataDirectory.resolve(MODEL), stand);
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
