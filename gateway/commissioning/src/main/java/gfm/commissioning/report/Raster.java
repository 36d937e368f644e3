package gfm.commissioning.report;

import static java.util.Objects.requireNonNull;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.imageio.ImageIO;

/** Draws one of our SVG pictures as pixels. */
public final class Raster {
  /** The formats that it writes, by the ending of a file's name. */
  public static final List<String> FORMATS = List.of("png", "jpg", "jpeg");

  /** Enough to print sharply. */
  private static final int PIXELS_PER_UNIT = 2;

  private Raster() {}

  public static byte[] of(String svg, String format) throws IOException {
    System.setProperty("java.awt.headless", "true");
    try {
      SVGDocument document =
          requireNonNull(
              new SVGLoader()
                  .load(
                      new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)),
                      null,
                      LoaderContext.createDefault()));
      var image =
          new BufferedImage(
              PIXELS_PER_UNIT * (int) document.size().width,
              PIXELS_PER_UNIT * (int) document.size().height,
              BufferedImage.TYPE_INT_RGB);
      Graphics2D graphics = image.createGraphics();
      graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      graphics.scale(PIXELS_PER_UNIT, PIXELS_PER_UNIT);
      document.render(null, graphics);
      graphics.dispose();
      var bytes = new ByteArrayOutputStream();
      ImageIO.write(image, format, bytes);
      return bytes.toByteArray();
    } catch (LinkageError | InternalError | RuntimeException e) {
      throw new IOException(
          "This Java cannot draw text, which needs fontconfig and a font. Install those, or ask for an .svg file. ("
              + e
              + ")");
    }
  }
}
