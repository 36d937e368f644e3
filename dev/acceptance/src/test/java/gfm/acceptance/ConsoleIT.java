package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Headless Chromium on the console. The steps are in {@code peers/browser.js}. */
class ConsoleIT {
  @Test
  void anEngineerRunsTheStandAndAnObserverOnlyWatches(@TempDir Path directory) throws Exception {
    String chromium = Peers.program("chromium");
    try (Site site =
            new Site(
                    directory,
                    "name: paper-stand",
                    "design: {settling-time: 1.5 s}",
                    "recording: {before: 2 s, after: 3 s}")
                .run("--virtual");
        Child browser =
            Peers.node(
                "browser.js",
                chromium,
                "http://127.0.0.1:" + site.httpPort,
                System.getProperty("gfm.screenshots", ""))) {
      for (String action = browser.take("do: ", Duration.ofMinutes(4));
          !action.equals("END");
          action = browser.take("do: ")) {
        assertThat(action).as(site.daemon.output()).isIn("STOP", "CONT", "KILL");
        site.daemon.signal(action);
        browser.send("done");
      }
      browser.succeeds();
    }
  }
}
