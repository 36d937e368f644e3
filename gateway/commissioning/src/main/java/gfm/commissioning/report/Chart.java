package gfm.commissioning.report;

import gfm.control.Complex;
import gfm.control.Range;
import gfm.support.Text;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One x-y plot as SVG. Series differ in pattern as well as colour, so that it prints in grey. */
public final class Chart {
  public static final int WIDTH = 520;
  public static final int HEIGHT = 340;

  private static final int LEFT = 58;
  private static final int RIGHT = WIDTH - 16;
  private static final int TOP = 52;
  private static final int BOTTOM = HEIGHT - 44;

  /** How a series is drawn. */
  public enum Style {
    SOLID("stroke=\"#1558a6\" stroke-width=\"1.6\""),
    DASHED("stroke=\"#c2570c\" stroke-width=\"1.6\" stroke-dasharray=\"6 4\""),
    GUIDE("stroke=\"#777\" stroke-dasharray=\"2 3\""),
    CROSSES("stroke=\"#1558a6\" stroke-width=\"1.8\""),
    LARGE_CROSSES("stroke=\"#c2570c\" stroke-width=\"1\""),
    DOTS("stroke=\"#c2570c\" stroke-width=\"1.4\"");

    private final String attributes;

    Style(String attributes) {
      this.attributes = attributes;
    }
  }

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final Range x;
  private final Range y;
  private final StringBuilder marks = new StringBuilder();
  private int legendX = LEFT;
  private boolean logarithmic;

  /** A plot of these spans. Points beyond them are drawn at the edge. */
  public Chart(String title, String xLabel, Range x, String yLabel, Range y) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.x = x;
    this.y = y;
  }

  /** A plot over these frequencies, on a logarithmic axis. */
  public static Chart overFrequency(String title, List<Double> hertz, String yLabel, Range y) {
    var chart =
        new Chart(
            title,
            "frequency (Hz)",
            new Range(hertz.get(0) / 1.2, hertz.get(hertz.size() - 1) * 1.2),
            yLabel,
            y);
    chart.logarithmic = true;
    return chart;
  }

  /** Adds a line through these points, or a mark on each if the style has one. */
  public Chart curve(String label, Style style, List<Double> xs, List<Double> ys) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < xs.size(); i++) {
      if (Double.isFinite(ys.get(i))) {
        path.append(path.isEmpty() || !symbol(style).isEmpty() ? "M" : "L")
            .append(point(xs.get(i), ys.get(i)))
            .append(symbol(style));
      }
    }
    return draw(label, style, path.toString());
  }

  /** Adds a guide across the plot at this level. */
  public Chart level(double at) {
    return level("", at);
  }

  public Chart level(String label, double at) {
    return y.contains(at) ? segment(label, Style.GUIDE, x.min(), at, x.max(), at) : this;
  }

  /** Adds an upright guide at this place on the x axis. */
  public Chart instant(String label, double at) {
    return x.contains(at) ? segment(label, Style.GUIDE, at, y.min(), at, y.max()) : this;
  }

  /** The range of the finite values, with a margin. */
  public static Range around(DoubleStream values) {
    DoubleSummaryStatistics all = values.filter(value -> Math.abs(value) < 1e9).summaryStatistics();
    if (all.getCount() == 0) {
      return new Range(0, 1);
    }
    double room = Math.max(1e-4, 0.08 * (all.getMax() - all.getMin()));
    return new Range(all.getMin() - room, all.getMax() + room);
  }

  /** Adds evenly spaced values from x = start, keeping the extremes under each pixel. */
  public Chart line(String label, Style style, double start, double interval, double[] values) {
    int stride = Math.max(1, (int) ((x.max() - x.min()) / interval / WIDTH));
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < values.length && start + i * interval <= x.max(); i += stride) {
      DoubleSummaryStatistics bucket =
          Arrays.stream(values, i, Math.min(values.length, i + stride))
              .filter(Double::isFinite)
              .summaryStatistics();
      boolean falling = values[Math.min(values.length, i + stride) - 1] < values[i];
      if (bucket.getCount() > 0) {
        path.append(path.isEmpty() ? "M" : "L")
            .append(point(start + i * interval, falling ? bucket.getMax() : bucket.getMin()))
            .append("L")
            .append(
                point(
                    start + (i + stride - 1) * interval,
                    falling ? bucket.getMin() : bucket.getMax()));
      }
    }
    return draw(label, style, path.toString());
  }

  /** Adds a straight line. */
  public Chart segment(String label, Style style, double x1, double y1, double x2, double y2) {
    return draw(label, style, "M" + point(x1, y1) + "L" + point(x2, y2));
  }

  /** Adds a mark for each point that lies within the plot. */
  public Chart points(String label, Style style, List<Complex> points) {
    return draw(
        label,
        style,
        points.stream()
            .filter(at -> x.contains(at.re()) && y.contains(at.im()))
            .map(at -> "M" + point(at.re(), at.im()) + symbol(style))
            .collect(Collectors.joining()));
  }

  /**
   * The plot as an element that can stand alone, inside HTML, or inside another SVG at this place.
   */
  public String svg(int atX, int atY) {
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" x=\""
                + atX
                + "\" y=\""
                + atY
                + "\" width=\""
                + WIDTH
                + "\" height=\""
                + HEIGHT
                + "\" viewBox=\"0 0 "
                + WIDTH
                + " "
                + HEIGHT
                + "\" font-family=\"sans-serif\" font-size=\"11\" fill=\"#222\"><title>"
                + Markup.escape(title)
                + "</title><rect width=\""
                + WIDTH
                + "\" height=\""
                + HEIGHT
                + "\" fill=\"#fff\"/>");
    for (double tick : logarithmic ? logarithmicTicks(x) : ticks(x)) {
      svg.append(path("M" + point(tick, y.min()) + "V" + TOP, "stroke=\"#e4e4e4\""))
          .append(text(pixelX(tick), BOTTOM + 15, "middle", Text.number(tick)));
    }
    for (double tick : ticks(y)) {
      svg.append(path("M" + point(x.min(), tick) + "H" + RIGHT, "stroke=\"#e4e4e4\""))
          .append(text(LEFT - 6, pixelY(tick) + 4, "end", Text.number(tick)));
    }
    return svg.append(
            path(
                "M" + LEFT + " " + TOP + "H" + RIGHT + "V" + BOTTOM + "H" + LEFT + "Z",
                "stroke=\"#888\""))
        .append("<g font-size=\"13\" font-weight=\"bold\">")
        .append(text(LEFT, 20, "start", title))
        .append("</g>")
        .append(text((LEFT + RIGHT) / 2.0, HEIGHT - 10, "middle", xLabel))
        .append("<g transform=\"rotate(-90)\">")
        .append(text(-(TOP + BOTTOM) / 2.0, 14, "middle", yLabel))
        .append("</g>")
        .append(marks)
        .append("</svg>")
        .toString();
  }

  private Chart draw(String label, Style style, String path) {
    marks.append(path(path, style.attributes));
    if (!label.isEmpty()) {
      marks
          .append(
              path(
                  symbol(style).isEmpty()
                      ? "M" + legendX + " 37h20"
                      : "M" + (legendX + 12) + " 37" + symbol(style),
                  style.attributes))
          .append(text(legendX + 25, 41, "start", label));
      legendX += 42 + 6 * label.length();
    }
    return this;
  }

  private static String symbol(Style style) {
    return switch (style) {
      case CROSSES -> "m-4 -4l8 8m0 -8l-8 8";
      case LARGE_CROSSES -> "m-8 -8l16 16m0 -16l-16 16";
      case DOTS -> "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0 -4 0";
      case SOLID, DASHED, GUIDE -> "";
    };
  }

  /** Multiples of 1, 2 or 5 times a power of ten. */
  private static double[] ticks(Range range) {
    double rough = (range.max() - range.min()) / 7;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
    return LongStream.rangeClosed(
            (long) Math.ceil(range.min() / step), (long) Math.floor(range.max() / step))
        .mapToDouble(n -> (double) n * step)
        .toArray();
  }

  /** Powers of ten, and over a short span also their doubles and halves. */
  private static double[] logarithmicTicks(Range range) {
    boolean wide = range.max() > 2000 * range.min();
    return IntStream.rangeClosed(-5, 5)
        .mapToDouble(power -> Math.pow(10, power))
        .flatMap(
            decade ->
                wide ? DoubleStream.of(decade) : DoubleStream.of(decade, 2 * decade, 5 * decade))
        .filter(range::contains)
        .toArray();
  }

  private String point(double atX, double atY) {
    return String.format(Locale.ROOT, "%.1f %.1f", pixelX(atX), pixelY(atY));
  }

  private double pixelX(double value) {
    double share =
        logarithmic
            ? Math.log(x.clamp(value) / x.min()) / Math.log(x.max() / x.min())
            : (x.clamp(value) - x.min()) / (x.max() - x.min());
    return LEFT + (RIGHT - LEFT) * share;
  }

  private double pixelY(double value) {
    return BOTTOM - (BOTTOM - TOP) * (y.clamp(value) - y.min()) / (y.max() - y.min());
  }

  private static String path(String path, String attributes) {
    return "<path fill=\"none\" " + attributes + " d=\"" + path + "\"/>\n";
  }

  private static String text(double atX, double atY, String anchor, String text) {
    return String.format(
        Locale.ROOT,
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
        atX,
        atY,
        anchor,
        Markup.escape(text));
  }
}
