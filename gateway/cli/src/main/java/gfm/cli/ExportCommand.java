package gfm.cli;

import gfm.cli.common.ExitStatus;
import gfm.recorder.cycles.RecordingFiles;
import gfm.recorder.export.ComtradeExport;
import gfm.recorder.export.CsvExport;
import gfm.recorder.export.MatExport;
import gfm.standfile.yaml.ConfigException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "export", description = "Writes recorded cycles as CSV, COMTRADE or a MATLAB file.")
final class ExportCommand extends RecordingCommand {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(90);

  @CommandLine.Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "A .csv, a .mat, or a .cfg for COMTRADE with its .dat beside it. Without it, CSV goes to standard output.")
  private @Nullable Path target;

  @CommandLine.Option(names = "--list", description = "Lists the stand's captures.")
  private boolean list;

  @CommandLine.Option(
      names = "--units",
      description = "In CSV, puts each column's unit after its name, as in `seconds [s]`.")
  private boolean units;

  @Override
  public Integer call() throws ConfigException, IOException {
    if (list) {
      captureNames().forEach(out()::println);
      return ExitStatus.DONE;
    }
    RecordingFiles selection = selection();
    if (selection.isBeingCaptured()) {
      err().println("Waiting for the capture to be complete.");
    }
    if (!selection.awaitCaptured(LONGEST_WAIT)) {
      throw new IOException("The capture is still being written. Try again later.");
    }
    selection.header();
    long cycles =
        target == null
            ? CsvExport.write(
                selection, fromNanos(), toNanos(), units, new FileOutputStream(FileDescriptor.out))
            : write(selection, target);
    if (cycles == 0) {
      throw new IOException("Nothing was recorded in that range.");
    }
    err().println(cycles + " cycles exported.");
    return ExitStatus.DONE;
  }

  private long write(RecordingFiles selection, Path file) throws ConfigException, IOException {
    String name = String.valueOf(file.getFileName());
    boolean comtrade = name.matches("(?i).+\\.cfg");
    boolean mat = name.matches("(?i).+\\.mat");
    if (!comtrade && !mat && !name.matches("(?i).+\\.csv")) {
      throw new ConfigException("--out must end in .csv, in .mat, or in .cfg for COMTRADE.");
    }
    List<Path> paths =
        comtrade
            ? List.of(
                file,
                file.resolveSibling(
                    name.substring(0, name.length() - 3) + (name.endsWith("CFG") ? "DAT" : "dat")))
            : List.of(file);
    for (Path path : paths) {
      if (Files.exists(path)) {
        throw new ConfigException(path + " exists. Remove it, or choose another name.");
      }
    }
    long cycles = 0;
    try (OutputStream first = Files.newOutputStream(file);
        OutputStream second =
            comtrade ? Files.newOutputStream(paths.get(1)) : OutputStream.nullOutputStream()) {
      cycles =
          comtrade
              ? ComtradeExport.write(selection, fromNanos(), toNanos(), first, second)
              : mat
                  ? MatExport.write(selection, fromNanos(), toNanos(), first)
                  : CsvExport.write(selection, fromNanos(), toNanos(), units, first);
      return cycles;
    } finally {
      for (Path path : cycles == 0 ? paths : List.<Path>of()) {
        // Delete a partial export, which could be mistaken for a complete one.
        Files.deleteIfExists(path);
      }
    }
  }
}
