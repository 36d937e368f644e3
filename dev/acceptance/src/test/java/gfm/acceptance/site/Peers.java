package gfm.acceptance.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Other people's programs. A missing one skips a test, and fails it in CI. */
public final class Peers {
  public static final Path FOLDER = Path.of("peers").toAbsolutePath();

  /** Debian's Python modules belong to Debian's own interpreter. */
  public static final String PYTHON = "/usr/bin/python3";

  private Peers() {}

  public static String program(String name) {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    need(found.isPresent(), name);
    return found.orElseThrow().toString();
  }

  public static Child node(String script, String... arguments) throws IOException {
    need(Files.exists(FOLDER.resolve("node_modules/node-opcua")), "node-opcua");
    return new Child(
        Child.yielding(
            new ProcessBuilder(
                Stream.concat(
                        Stream.of(program("node"), FOLDER.resolve(script).toString()),
                        Stream.of(arguments))
                    .toList())));
  }

  public static void needPython(String module) throws IOException {
    need(
        Files.isExecutable(Path.of(PYTHON))
            && new Child(PYTHON, "-c", "import " + module).exitStatus() == 0,
        module);
  }

  static void need(boolean present, String what) {
    String message = what + " is not installed; scripts/test installs it where it can";
    assertThat(present || !"true".equals(System.getenv("CI"))).as(message).isTrue();
    if (!present) {
      System.err.println("SKIPPED: " + message);
    }
    assumeTrue(present, message);
  }
}
