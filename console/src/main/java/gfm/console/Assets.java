package gfm.console;

import gfm.console.http.Request;
import gfm.console.http.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The console's own files and uPlot's, from the class path. */
public final class Assets {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
  private static final Pattern NAME = Pattern.compile("/([a-z-]+\\.(html|js|css|svg))");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");
  private static final Map<String, String> UPLOT =
      Map.of("uplot.js", "uPlot.esm.js", "uplot.css", "uPlot.min.css");

  private Assets() {}

  public static Response serve(Request request) {
    Matcher name = NAME.matcher(request.path().equals("/") ? "/index.html" : request.path());
    try (InputStream in =
        name.matches() && request.method().equals("GET")
            ? Assets.class.getResourceAsStream(resource(name.group(1)))
            : null) {
      return in == null
          ? Response.text(404, "Not found.\n")
          : Response.of(200, TYPES.get(name.group(2)) + "; charset=utf-8", in.readAllBytes())
              .with("Content-Security-Policy", POLICY);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String resource(String name) throws IOException {
    if (!UPLOT.containsKey(name)) {
      return "web/" + name;
    }
    Properties webJar = new Properties();
    try (InputStream in =
        Assets.class.getResourceAsStream("/META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
      webJar.load(in);
    }
    return "/META-INF/resources/webjars/uplot/"
        + webJar.getProperty("version")
        + "/dist/"
        + UPLOT.get(name);
  }
}
