package gfm.console;

import gfm.console.http.Request;
import gfm.console.http.Response;
import io.vertx.core.http.impl.MimeMapping;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Every file in the web folder, and uPlot's. They come straight from the class path: Vert.x's
 * static handler would first copy them to the disk, and the Trip button must load when that is
 * full.
 */
public final class Assets {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  /** No part of a name starts with a dot, so it cannot leave the folder. */
  private static final Pattern NAME =
      Pattern.compile("/((?:[\\w-][\\w.-]*/){0,8}[\\w-][\\w.-]*\\.(\\w+))");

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
          : Response.of(200, typeOf(name.group(2)), in.readAllBytes())
              .with("Content-Security-Policy", POLICY);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String typeOf(String extension) {
    String type =
        Objects.requireNonNullElse(
            MimeMapping.getMimeTypeForExtension(extension), "application/octet-stream");
    return type.matches("text/.*|.*\\+xml") ? type + "; charset=utf-8" : type;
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
