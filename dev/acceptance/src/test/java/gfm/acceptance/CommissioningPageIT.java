package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Headless Chromium on the commissioning page. The steps are in {@code
 * peers/browser-commissioning.js}.
 */
class CommissioningPageIT {
  @Test
  void aStandIsCommissionedWithoutTheTerminal(@TempDir Path directory) throws Exception {
    String chromium = Peers.program("chromium");
    Path plans = Files.createDirectory(directory.resolve("plans"));
    Files.copy(Peers.FOLDER.resolve("short-plan.yaml"), plans.resolve("mine.yaml"));
    String pdf = directory.resolve("report.pdf").toString();
    try (Site site = new Site(directory).withGrid().run("--virtual");
        Child browser =
            Peers.node(
                "browser-commissioning.js",
                chromium,
                "http://127.0.0.1:" + site.httpPort,
                plans.toString(),
                pdf,
                System.getProperty("gfm.screenshots", ""))) {
      assertThat(browser.take("ended: ", Duration.ofMinutes(4))).isEqualTo("well");
      browser.succeeds();
    }
    String[] pages =
        new Child(Peers.program("pdftotext"), pdf, "-").succeeds().strip().split("\f", -1);
    assertThat(pages).hasSizeGreaterThan(1);
    for (int i = 0; i < pages.length; i++) {
      assertThat(pages[i]).contains("Page " + (i + 1) + " of " + pages.length, "Test report of 2");
    }
  }
}
