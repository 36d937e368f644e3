package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;

/** The collector that the launcher gives the daemon, seen in the JVM's own log. */
class CollectorIT extends SiteTestBase {
  private static final String JAVA = System.getProperty("java.home") + "/bin/java";
  private static final String LOGGED = Site.QUICK_START + " -Xlog:gc";

  @Test
  void theStartsMemoryIsCollectedWithoutAFullPause() throws Exception {
    assumeTrue(new Child(JAVA, "-XX:+UseShenandoahGC", "--version").exitStatus() == 0);
    site.environment.put("GFM_JAVA_OPTS", LOGGED);
    site.run().daemon.await("(?s)Using Shenandoah.*System.gc.*Concurrent cleanup");
    assertThat(site.daemon.output()).doesNotContain("Pause Full");
  }

  @Test
  void aJdkWithoutShenandoahRunsTheConverterWithZgc() throws Exception {
    Path home = site.directory.resolve("jdk");
    Path java = Files.createDirectories(home.resolve("bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/sh
        case "$*" in *[Ss]henandoah*) exit 1 ;; esac
        exec '%s' "$@"
        """
            .formatted(JAVA));
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    site.simulate().environment.put("JAVA_HOME", home.toString());
    site.environment.put("GFM_JAVA_OPTS", LOGGED);
    site.run().start();
    assertThat(site.daemon.output())
        .contains("Using The Z Garbage Collector")
        .doesNotContain("System.gc");
  }
}
