package gfm.standfile;

import gfm.cycle.record.TripCause;
import gfm.cycle.record.TripLimit;
import gfm.standfile.yaml.ConfigFindings;
import gfm.standfile.yaml.KeyList;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of keys is what the readers ask for now. {@code -Dupdate} rewrites it. */
class StandReferenceTest {
  private static final String HEAD =
      """
      # Keys of the stand file

      [The stand file](../configuration.md) says what they mean, which are required, and which defaults follow
      other keys. The defaults here are those of the paper's stand. `[]` marks the items of a list.""";

  /** Between them, these reach the keys that are read only beside certain others. */
  private static List<StandFiles> stands() {
    String grid = StandFiles.CONFIG.resolve("profiles/chroma-61800.yaml").toString();
    return List.of(
        new StandFiles("grid: {url: 'scpi://127.0.0.1', profile: '" + grid + "'}"),
        new StandFiles(
            "line: {reactance: 0.1 pu}",
            "design: {method: lqr, overshoot: 5 %, state-weights: [1, 1, 1], input-weights: [1, 1]}",
            "cycle: {cpu: 0, filter: 1 ms}",
            "opcua: {security: [sign], host-names: [a]}",
            "http: {host-names: [a]}",
            "simulation: {line: {inductance: 3 mH}, harmonics: {5: 1 %}, ignores: [disable]}",
            Stream.of(TripCause.values())
                .flatMap(cause -> cause.limit().stream())
                .map(TripLimit::key)
                .filter(key -> !key.isEmpty())
                .collect(Collectors.joining(": {}, ", "limits: {", ": {}}"))),
        new StandFiles(
            "design: {method: vsg, inertia: 2 s, voltage-settling-time: 1 s}",
            "simulation: {line: {reactance: 0.1 pu}}",
            "grid: {url: 'modbus-tcp://127.0.0.1', profile: '"
                + StandFiles.CONFIG.resolve("profiles/sunspec-monitor.yaml")
                + "'}"),
        new StandFiles(
                "line: {scr: 10, x/r: 6}",
                "simulation: {line: {scr: 10, x/r: 6}}",
                "design: {method: manual, gains: [[1, 0, 0], [0, 1, 0]], kp: 0.1, kq: 0.1}")
            .inverter(
                "reference-inverter-opcua",
                "url: 'opc.tcp://127.0.0.1', user: a, password-env: B, accept-risks: [no-enable]"));
  }

  @Test
  void thePageListsEveryKey(@TempDir Path directory) throws Exception {
    Map<String, KeyList.Key> keys = new TreeMap<>();
    for (StandFiles stand : stands()) {
      Path file = stand.write(directory);
      ConfigFindings faults = new ConfigFindings();
      StandReader.read(file, faults);
      for (KeyList.Key key : faults.keys().of(file)) {
        keys.merge(
            key.path().replaceAll("\\[\\d+]", "[]"),
            key,
            (first, later) -> first.defaultText().isEmpty() ? later : first);
      }
    }
    StringBuilder table = new StringBuilder("| Key | Accepts | Default |\n|---|---|---|\n");
    keys.forEach(
        (path, key) ->
            table.append(
                "| `%s` | %s | %s |\n"
                    .formatted(
                        path,
                        key.accepts(),
                        key.defaultText().replace(directory + File.separator, ""))));
    ReferencePage.check("stand-file", HEAD, table.toString());
  }
}
