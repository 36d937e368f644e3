package gfm.scpi;

import static java.util.Objects.requireNonNull;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.ListSegment;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.WireLayout;
import gfm.support.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An instrument's points over one connection. Every setting is checked against the error queue. */
final class ScpiLink implements PointLink {
  private static final int MOST_ERRORS = 32;
  private static final Pattern EACH = Pattern.compile("\\{each (\\w+)}");

  private final LineSocket socket;
  private final Dialect dialect;

  /** In the order that needs the fewest selections. */
  private final List<Point> measured;

  private String selected = "";

  ScpiLink(LineSocket socket, Dialect dialect) {
    this.socket = socket;
    this.dialect = dialect;
    measured =
        dialect.commands().keySet().stream()
            .filter(point -> !point.isWritten())
            .sorted()
            .sorted(Comparator.comparing(point -> command(point).select()))
            .toList();
  }

  @Override
  public void read(double[] raw) throws LinkException {
    selected = ""; // The front panel or another client may have changed it.
    for (Point point : measured) {
      raw[point.ordinal()] = readOne(point);
    }
  }

  @Override
  public void write(double[] raw, boolean outputOn) throws LinkException {
    throw new LinkException(LinkException.Kind.REFUSED, "SCPI is too slow for cyclic writes");
  }

  @Override
  public void dropWaitingWrite() {}

  @Override
  public double readOne(Point point) throws LinkException {
    Dialect.Command command = command(point);
    if (!command.select().isEmpty() && !command.select().equals(selected)) {
      socket.send(command.select());
      selected = command.select();
    }
    String reply = socket.ask(command.query());
    try {
      return Replies.number(reply, command.unit());
    } catch (IllegalArgumentException e) {
      // It may be the answer to another query, so the connection cannot be trusted.
      throw new LinkException(
          LinkException.Kind.BROKEN,
          socket.name()
              + " answered "
              + command.query()
              + " for "
              + point.key()
              + " with '"
              + Text.printable(reply.strip())
              + "', "
              + e.getMessage());
    }
  }

  @Override
  public void writeOne(Point point, double raw) throws LinkException {
    Dialect.Command command = command(point);
    send(
        point.kind() == Point.Kind.FLAG && raw == 0 ? command.clear() : command.set(),
        text -> text.replace(Dialect.PLACEHOLDER, rounded(point, raw).toPlainString()));
  }

  @Override
  public void loadList(List<ListSegment> segments) throws LinkException {
    List<Function<ListSegment, BigDecimal>> columns =
        List.of(
            each ->
                BigDecimal.valueOf(Math.max(1, Math.round(1e4 * each.seconds())), 1)
                    .stripTrailingZeros(),
            each -> rounded(Point.VOLTAGE_REF, each.fromVoltage()),
            each -> rounded(Point.VOLTAGE_REF, each.toVoltage()),
            each -> rounded(Point.FREQUENCY_REF, each.fromFrequency()),
            each -> rounded(Point.FREQUENCY_REF, each.toFrequency()));
    send(
        dialect.list().load(),
        text -> {
          String line =
              EACH.matcher(text)
                  .replaceAll(
                      word ->
                          String.join(",", Collections.nCopies(segments.size(), word.group(1))));
          for (int i = 0; i < columns.size(); i++) {
            line =
                line.replace(
                    Dialect.ListMode.COLUMNS.get(i),
                    segments.stream()
                        .map(columns.get(i))
                        .map(BigDecimal::toPlainString)
                        .collect(Collectors.joining(",")));
          }
          return line;
        });
  }

  @Override
  public void runList(boolean running) throws LinkException {
    send(running ? dialect.list().start() : dialect.list().stop(), text -> text);
  }

  private void send(List<Dialect.Line> lines, UnaryOperator<String> fillIn) throws LinkException {
    takeErrors(); // What is there already is not this command's.
    for (Dialect.Line line : lines) {
      if (!line.text().isEmpty()) {
        socket.send(fillIn.apply(line.text()));
      }
      LineSocket.pause(line.pause());
    }
    selected = "";
    LineSocket.pause(dialect.afterSet());
    List<String> errors = takeErrors();
    if (!errors.isEmpty()) {
      throw new LinkException(
          LinkException.Kind.REFUSED,
          socket.name() + " reports " + Text.printable(String.join("; ", errors)));
    }
  }

  @Override
  public double quantise(Point point, double raw) {
    return rounded(point, raw).doubleValue();
  }

  /** With the step's own number of decimals, since a finer value may be refused. */
  private BigDecimal rounded(Point point, double raw) {
    double step = command(point).step();
    return step == 0
        ? BigDecimal.valueOf(raw)
        : BigDecimal.valueOf(step)
            .stripTrailingZeros()
            .multiply(BigDecimal.valueOf(Math.round(raw / step)));
  }

  private List<String> takeErrors() throws LinkException {
    List<String> errors = new ArrayList<>();
    while (!dialect.errorQuery().isEmpty() && errors.size() < MOST_ERRORS) {
      String reply = socket.ask(dialect.errorQuery());
      if (Replies.isNoError(reply, dialect.noError())) {
        break;
      }
      errors.add(reply.strip());
    }
    return errors;
  }

  private Dialect.Command command(Point point) {
    return requireNonNull(dialect.commands().get(point));
  }

  @Override
  public WireLayout layout() {
    return WireLayout.Addresses.of(
        dialect.commands().keySet(),
        point -> (command(point).select() + " " + command(point).query()).strip());
  }

  @Override
  public int copyWire(double[] into) {
    return 0;
  }

  @Override
  public void close() {
    socket.close();
  }
}
