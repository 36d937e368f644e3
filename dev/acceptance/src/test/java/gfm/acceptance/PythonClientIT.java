package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The Python package and its example, against the demo. */
class PythonClientIT {
  private static final Path PACKAGE = Path.of("../../clients/python").toAbsolutePath();

  @Test
  void theExampleTabulatesTheOvershootAndThePackagePassesItsTests() throws Exception {
    Peers.needPython("pandas");
    assertThat(Files.readAllLines(PACKAGE.resolve("examples/damping_sweep.py")))
        .hasSizeLessThan(20);
    try (Child demo = new Child(Site.command("demo"))) {
      String url = demo.await("Console +(\\S+)#token").group(1);
      String user = demo.await("User +(\\S+)").group(1);
      var environment =
          Map.of(
              "GFM_URL",
              url,
              "GFM_USER",
              user,
              "GFM_PASSWORD",
              demo.await("Password +(\\S+)").group(1));
      demo.favour();
      demo.await("Running");

      try (Child example = python(environment, "examples/damping_sweep.py", url, user)) {
        String table = example.succeeds();
        // Control figures are asserted in virtual time. Here it is enough that each row is its own
        // step.
        List<Double> measured =
            Pattern.compile("(?m)^ +0\\.\\d0 +\\S+ +(\\S+)")
                .matcher(table)
                .results()
                .map(row -> Double.valueOf(row.group(1)))
                .toList();
        assertThat(measured).as(table).hasSize(3).doesNotHaveDuplicates();
        assertThat(measured.get(0)).as(table).isGreaterThan(measured.get(2) + 10);
      }
      try (Child tests = python(environment, "-m", "unittest", "tests/against_demo.py")) {
        Await.until(Duration.ofMinutes(3), tests::output, () -> tests.output().contains("\nRan "));
        tests.succeeds();
        assertThat(tests.output()).containsPattern("Ran [1-9]");
      }
    }
  }

  private static Child python(Map<String, String> environment, String... arguments)
      throws IOException {
    var builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(Peers.PYTHON, "-B"), Stream.of(arguments)).toList());
    builder.directory(PACKAGE.toFile()).environment().putAll(environment);
    builder.environment().put("PYTHONPATH", PACKAGE.toString());
    return new Child(builder);
  }
}
