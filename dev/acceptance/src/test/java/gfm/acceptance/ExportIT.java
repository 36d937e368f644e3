package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A capture is fetched while it is being written, and other people's programs open it. */
class ExportIT {
  @Test
  void sciPyAndOctaveReadTheWholeCapture(@TempDir Path directory) throws Exception {
    String mat = directory.resolve("capture.mat").toString();
    String csv;
    try (Site site = new Site(directory).run("--virtual")) {
      String name = site.api("POST", "/capture", "").path("name").asText();
      Child export = site.onStand("export", "--capture", name, "--out", mat);
      site.api("POST", "/trip", "");
      csv =
          site.request(
                  "GET", "/api/v1/captures/file?format=csv&units=true&name=" + name, "observer", "")
              .body();
      export.succeeds();
    }
    long cycles = csv.lines().count() - 1;
    Path table = Files.writeString(directory.resolve("capture.csv"), csv);
    Peers.needPython("scipy");
    assertThat(
            new Child(
                    Peers.PYTHON,
                    Peers.FOLDER.resolve("check_recording.py").toString(),
                    mat,
                    table.toString())
                .succeeds())
        .containsPattern("^" + cycles + " cycles over ([5-9]|1\\d) s, trips: operator");
    String script =
        "load('"
            + mat
            + "'); printf('%d %s %s %s', rows(Telemetry_P), units.Telemetry_P, state_names{state(end) + 1}, trip_names{trip(end)})";
    assertThat(
            new Child(Peers.program("octave-cli"), "--norc", "--no-history", "--eval", script)
                .succeeds())
        .contains(cycles + " pu Tripped operator");
  }
}
