package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import gfm.console.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each way to get the product, used outside the checkout by someone who is not root. */
class InstallationIT {
  private static final boolean ROOT = System.getProperty("user.name").equals("root");

  private static final Duration BUILD_PATIENCE = Duration.ofMinutes(5);

  @TempDir Path home;
  private String javaHome = System.getProperty("java.home");

  @BeforeEach
  void letTheUserIn() throws Exception {
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxrwxrwx"));
  }

  /** On the newest JDK that the machine has; the other tests use the build's. */
  @Test
  void theArchive() throws Exception {
    Path unpacked = Files.createDirectory(home.resolve("my programs"));
    new Child("tar", "-xzf", built(".tar.gz"), "-C", unpacked.toString(), "--strip-components=1")
        .succeeds();
    assertThat(unpacked.resolve("bin/gfm.cmd")).exists();
    assertThat(Files.readString(unpacked.resolve("THIRD-PARTY.txt")))
        .contains("j2mod", "uplot")
        .doesNotContain("Unknown license");
    assertThat(Json.read(Files.readString(unpacked.resolve("sbom.json"))).findValuesAsText("name"))
        .contains("j2mod", "sqlite-jdbc")
        .doesNotContain("assertj-core");
    javaHome =
        new Child(
                "sh",
                "-c",
                "grep -sE '^JAVA_VERSION=\"[2-9][0-9]' /usr/lib/jvm/*/release | sort -t= -k2 | tail -1; echo '"
                    + javaHome
                    + "/release:'")
            .await("(.*)/release:")
            .group(1);
    System.out.println("The archive runs on " + javaHome);
    Path gfm = Files.createSymbolicLink(home.resolve("gfm"), unpacked.resolve("bin/gfm"));
    Files.setPosixFilePermissions(
        unpacked.resolve("lib"), PosixFilePermissions.fromString("rwxrwxrwx"));
    asUser(gfm, "prepare").succeeds();
    assertThat(classSources(gfm)).contains("gfm.cli.Main source: shared objects file");
    tryOut(gfm);

    // After an upgrade of Java, the archive is passed over without a word.
    javaHome = System.getProperty("java.home");
    Files.setLastModifiedTime(unpacked.resolve("lib/gfm-cli.jar"), FileTime.from(Instant.EPOCH));
    Child stale = asUser(gfm, "--version");
    stale.succeeds();
    assertThat(stale.output()).matches("gfm-gateway \\S+\n");
  }

  @Test
  void theDebianPackageAndItsUpgrade() throws Exception {
    Child lintian =
        new Child(
            Child.yielding(
                new ProcessBuilder(
                    "sh",
                    "-c",
                    "\"$0\" --fail-on error \"$1\" 2>&1; echo \"status $?\"",
                    Peers.program("lintian"),
                    built(".deb"))));
    assertThat(lintian.take("status ", BUILD_PATIENCE)).as(lintian.output()).isEqualTo("0");
    Path root = home.resolve("root");
    Files.createDirectories(root.resolve("var/lib/dpkg/updates"));
    Files.createFile(root.resolve("var/lib/dpkg/status"));
    install(root, built(".deb"));
    Path example = root.resolve("etc/gfm-gateway/example.yaml");
    Files.writeString(example, "# ours\n", StandardOpenOption.APPEND);
    Path data = Files.writeString(root.resolve("var/lib/gfm-gateway/kept"), "ours");

    String later = home.resolve("later").toString();
    new Child(
            "sh",
            "-ec",
            "dpkg-deb -R \"$0\" \"$1\"; sed -i 's/^Version: .*/Version: 999/' \"$1/DEBIAN/control\"; echo >>\"$1/etc/gfm-gateway/example.yaml\"; dpkg-deb -Znone --root-owner-group -b \"$1\"",
            built(".deb"),
            later)
        .succeeds();
    install(root, later + ".deb");
    assertThat(Files.readString(example))
        .endsWith("# ours\n")
        .contains("data-dir: /var/lib/gfm-gateway/example");
    assertThat(data).hasContent("ours");
    assertThat(
            new Child(
                    "bash",
                    "-c",
                    ". \"$0\"; complete -p gfm",
                    root.resolve("usr/share/bash-completion/completions/gfm").toString())
                .succeeds())
        .contains("-F");

    Path unit =
        Files.writeString(
            home.resolve("gfm-gateway@bench.service"),
            Files.readString(root.resolve("lib/systemd/system/gfm-gateway@.service"))
                .replace("=/usr/bin", "=" + root + "/usr/bin"));
    Child verify =
        new Child(Peers.program("systemd-analyze"), "verify", "--man=no", unit.toString());
    verify.succeeds();
    assertThat(verify.output()).doesNotContain("gfm-gateway@");
    assertThat(Files.readAllLines(unit))
        .contains(
            "Wants=modprobe@usbserial.service modprobe@cdc_acm.service",
            "After=modprobe@usbserial.service modprobe@cdc_acm.service");
    tryOut(root.resolve("usr/bin/gfm"));
  }

  /** It is built by whoever runs the tests, since Maven's settings and cache are theirs. */
  @Test
  void aCloneOfTheLastCommit() throws Exception {
    Path checkout = Path.of("../..").toRealPath();
    assumeTrue(Files.exists(checkout.resolve(".git")), "this is not a git checkout");
    Path clone = home.resolve("clone");
    new Child(
            Peers.program("git"),
            "clone",
            "-q",
            "--depth=1",
            "file://" + checkout,
            clone.toString())
        .succeeds();
    Child build =
        new Child(Child.yielding(new ProcessBuilder(clone.resolve("gfm").toString(), "--version")));
    build.take("gfm-gateway ", BUILD_PATIENCE);
    assertThat(build.succeeds()).as("the build's own output").isEmpty();
    tryOut(clone.resolve("gfm"));
  }

  private void tryOut(Path gfm) throws IOException {
    try (Child demo = asUser(gfm, "demo", "--seconds", "1")) {
      demo.await("Console");
      demo.favour();
      assertThat(demo.succeeds()).containsPattern("overshoot +\\d");
    }
    asUser(gfm, "init", "lab").succeeds();
    Path file = home.resolve("lab/stand.yaml");
    String text = Files.readString(file);
    for (String port : List.of("5020", "2101", "4840", "8080")) {
      text = text.replace(port, String.valueOf(Site.freePort()));
    }
    Files.writeString(file, text);
    try (Child stand = asUser(gfm, "simulate", "lab/stand.yaml");
        Child daemon = asUser(gfm, "run", "lab/stand.yaml")) {
      stand.await("is ready");
      String console = daemon.await("console at (\\S+)").group(1);
      Await.until(
          "measurements",
          () ->
              new Child(Peers.program("curl"), "-sS", "--noproxy", "*", console + "/metrics")
                  .succeeds()
                  .matches("(?s).*signal=\"v\"} (0\\.9|1\\.0).*"));
      daemon.signal("TERM");
      daemon.succeeds();
      assertThat(daemon.output()).doesNotContain("WARNING:", "Exception");
    }
  }

  private String classSources(Path gfm) throws IOException {
    var builder = new ProcessBuilder(gfm.toString(), "--version");
    builder
        .environment()
        .putAll(Map.of("JAVA_HOME", javaHome, "GFM_JAVA_OPTS", "-Xlog:class+load"));
    return new Child(builder).succeeds();
  }

  private Child asUser(Path gfm, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            ROOT
                ? List.of(
                    Peers.program("setpriv"), "--reuid=65534", "--regid=65534", "--clear-groups")
                : List.of());
    command.add(gfm.toString());
    command.addAll(List.of(arguments));
    var builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().putAll(Map.of("HOME", home.toString(), "JAVA_HOME", javaHome));
    return new Child(builder);
  }

  private static void install(Path root, String file) throws IOException {
    new Child(
            Peers.program("dpkg"),
            "--root=" + root,
            "--log=/dev/null",
            "--force-depends,not-root,script-chrootless,confold,bad-path,unsafe-io",
            "-i",
            file)
        .succeeds();
  }

  private static String built(String suffix) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("gfm.packages")))) {
      return files
          .filter(file -> file.toString().endsWith(suffix))
          .max(Comparator.comparing(file -> file.toFile().lastModified()))
          .orElseThrow()
          .toString();
    }
  }
}
