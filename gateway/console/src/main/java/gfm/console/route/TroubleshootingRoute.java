package gfm.console.route;

import gfm.console.Json;
import gfm.console.Route;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** The manual's page on trips and warnings, for a stand that has no internet. */
public final class TroubleshootingRoute {
  /** The build copies it from the docs. */
  private static final String RESOURCE = "/gfm/docs/troubleshooting.md";

  private TroubleshootingRoute() {}

  public static Route route() {
    return Route.get(
        "/troubleshooting",
        "What to do about each trip and warning, as Markdown with a heading for each alarm's id",
        call -> Json.object("markdown", call.read(TroubleshootingRoute::text)));
  }

  /** Empty if the classes were compiled without the docs, as an IDE may do. */
  private static String text() throws IOException {
    try (InputStream in = TroubleshootingRoute.class.getResourceAsStream(RESOURCE)) {
      return in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
