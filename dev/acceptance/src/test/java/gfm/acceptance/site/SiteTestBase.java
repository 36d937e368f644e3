package gfm.acceptance.site;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a site of its own, and ends its processes afterwards. */
public abstract class SiteTestBase {
  public Site site;

  @BeforeEach
  void openSite(@TempDir Path directory) throws Exception {
    site = new Site(directory);
  }

  @AfterEach
  void closeSite() {
    site.close();
  }
}
