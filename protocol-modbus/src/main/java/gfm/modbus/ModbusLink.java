package gfm.modbus;

import static java.util.Objects.requireNonNull;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.WireLayout;
import gfm.modbus.map.Block;
import gfm.modbus.map.Location;
import gfm.modbus.map.PointTerm;
import gfm.modbus.map.RegisterMap;
import gfm.modbus.map.RequestSchedule;
import gfm.modbus.map.SunSpec;
import gfm.support.Text;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A device's points over one Modbus connection. */
final class ModbusLink implements PointLink {
  /** Whether the schedule is proven, and if not, what shows that the device can now be asked. */
  enum Survey {
    DONE,
    DONE_IF_ACCEPTED,
    AGAIN_IF_REFUSED,
    AGAIN_IF_ACCEPTED
  }

  /** SunSpec's bound on an exponent. Its mark for a missing one, −32768, lies outside too. */
  private static final int LARGEST_EXPONENT = 10;

  private static final double[] POWERS_OF_TEN =
      IntStream.rangeClosed(-LARGEST_EXPONENT, LARGEST_EXPONENT)
          .mapToDouble(n -> Double.parseDouble("1e" + n))
          .toArray();

  private final Connection connection;
  private final int writeFunction;
  private final PointTerm[] readTerms;
  private final Point[] absent;
  private final Map<Point, PointTerm> writtenTerms = new EnumMap<>(Point.class);
  private final BlockReader[] readers;
  private final BlockWriter[] whileOn;
  private final BlockWriter[] whileOff;
  private final @Nullable Request exchange;
  private boolean exchangePending;
  private boolean hasRead;
  private final Runnable onProven;
  private Survey survey;

  ModbusLink(
      Connection connection,
      RequestSchedule schedule,
      RegisterMap map,
      Survey survey,
      Runnable onProven) {
    this.survey = survey;
    this.onProven = onProven;
    this.connection = connection;
    writeFunction = map.writeFunction();
    absent =
        SunSpec.MEASUREMENTS.stream()
            .filter(
                point ->
                    map.sunSpec()
                        && schedule.terms().stream().noneMatch(term -> term.point() == point))
            .toArray(Point[]::new);
    readTerms =
        schedule.terms().stream()
            .filter(term -> !term.point().isWritten())
            .toArray(PointTerm[]::new);
    schedule.terms().stream()
        .filter(term -> term.point().isWritten())
        .forEach(term -> writtenTerms.put(term.point(), term));
    readers = schedule.reads().stream().map(BlockReader::new).toArray(BlockReader[]::new);
    Map<Block, BlockWriter> writers =
        schedule.writes().stream()
            .collect(
                Collectors.toMap(block -> block, block -> new BlockWriter(block, writeFunction)));
    whileOn = schedule.writesFor(true).stream().map(writers::get).toArray(BlockWriter[]::new);
    whileOff = schedule.writesFor(false).stream().map(writers::get).toArray(BlockWriter[]::new);
    exchange =
        writeFunction == 23 && readers.length == 1 && whileOn.length == 1
            ? whileOn[0].before(readers[0].block)
            : null;
  }

  @Override
  public void read(double[] raw) throws LinkException {
    if (exchange != null && exchangePending) {
      exchangePending = false;
      readers[0].accept(connection.exchange(exchange, whileOn[0].block), connection);
    } else {
      readBlocks();
    }
    hasRead = true;
    for (Point point : absent) {
      raw[point.ordinal()] = Double.NaN;
    }
    for (PointTerm term : readTerms) {
      raw[term.point().ordinal()] = 0;
    }
    for (PointTerm term : readTerms) {
      Location at = term.location();
      BlockReader reader = readerOf(at, at.address());
      raw[term.point().ordinal()] +=
          term.weight()
              * factor(at)
              * at.decode(reader.words, at.address() - reader.block.address());
    }
  }

  private void readBlocks() throws LinkException {
    try {
      for (BlockReader reader : readers) {
        reader.read(connection);
      }
    } catch (LinkException e) {
      if (survey == Survey.AGAIN_IF_REFUSED && !e.endsConnection() && !e.isBusy()) {
        throw surveyAgain();
      }
      throw e;
    }
    if (survey == Survey.AGAIN_IF_ACCEPTED) {
      throw surveyAgain();
    }
    if (survey != Survey.DONE) {
      survey = Survey.DONE;
      onProven.run();
    }
  }

  private LinkException surveyAgain() {
    return connection.broken("it has become ready, so the connection is renewed to plan the reads");
  }

  @Override
  public void write(double[] raw, boolean outputOn) throws LinkException {
    BlockWriter[] writers = outputOn ? whileOn : whileOff;
    // Everything is encoded first, so that a value which does not fit stops the whole write.
    exchangePending = false;
    for (BlockWriter writer : writers) {
      Arrays.fill(writer.words, 0);
      List<PointTerm> terms = writer.block.terms();
      for (int i = 0; i < terms.size(); i++) {
        encode(terms.get(i), raw[terms.get(i).point().ordinal()], writer);
      }
    }
    if (exchange != null) {
      exchange.carry(writers[0].words);
      exchangePending = true;
      return;
    }
    for (BlockWriter writer : writers) {
      if (!writer.onlyOnChange || writer.hasChanged()) {
        writer.write(connection);
      }
    }
  }

  @Override
  public void dropWaitingWrite() {
    exchangePending = false;
  }

  @Override
  public double readOne(Point point) throws LinkException {
    PointTerm term = writtenTerms.get(point);
    if (term == null) {
      double[] raw = new double[Point.ALL.size()];
      read(raw);
      return raw[point.ordinal()];
    }
    return factor(term.location())
        * term.location().decode(new BlockReader(blockOf(term)).read(connection), 0);
  }

  @Override
  public void writeOne(Point point, double raw) throws LinkException {
    exchangePending = false; // References that wait must not undo this.
    PointTerm term = requireNonNull(writtenTerms.get(point));
    BlockWriter writer = new BlockWriter(blockOf(term), writeFunction);
    encode(term, raw, writer);
    writer.write(connection);
  }

  @Override
  public double quantise(Point point, double raw) {
    Location at = requireNonNull(writtenTerms.get(point)).location();
    return at.type().nearest(raw / factor(at)) * factor(at);
  }

  @Override
  public WireLayout layout() {
    return new RegisterLayout(
        Stream.of(readers).map(reader -> reader.block).toList(),
        List.of(readTerms),
        List.copyOf(writtenTerms.values()));
  }

  @Override
  public int copyWire(double[] into) {
    int next = 0;
    for (BlockReader reader : readers) {
      for (int word : reader.words) {
        into[next++] = word;
      }
    }
    for (PointTerm term : readTerms) {
      into[next++] = factor(term.location());
    }
    return next;
  }

  private void encode(PointTerm term, double raw, BlockWriter writer) throws LinkException {
    Location at = term.location();
    double stored = raw / factor(at);
    if (!at.type().holds(stored)) {
      throw new LinkException(
          LinkException.Kind.REFUSED,
          term.point().key()
              + " cannot be written: "
              + (Double.isNaN(factor(at))
                  ? "its scale factor is not known"
                  : Text.number(stored) + " does not fit " + Text.key(at.type())));
    }
    at.encode(stored, writer.words, at.address() - writer.block.address());
  }

  /** 10 to the power in the scale-factor register, as last read; NaN if that makes no sense. */
  private double factor(Location at) {
    if (at.scaleFactor() == Location.NONE) {
      return 1;
    }
    BlockReader reader = readerOf(at, at.scaleFactor());
    int exponent = (short) reader.words[at.scaleFactor() - reader.block.address()];
    return hasRead && Math.abs(exponent) <= LARGEST_EXPONENT
        ? POWERS_OF_TEN[exponent + LARGEST_EXPONENT]
        : Double.NaN;
  }

  /** The request that was planned for this location. Blocks may overlap where they were split. */
  private BlockReader readerOf(Location at, int address) {
    for (BlockReader reader : readers) {
      List<PointTerm> terms = reader.block.terms();
      for (int i = 0; i < terms.size() && reader.block.covers(at.table(), address); i++) {
        if (terms.get(i).location().equals(at)) {
          return reader;
        }
      }
    }
    throw new IllegalStateException("no request covers " + at);
  }

  private static Block blockOf(PointTerm term) {
    Location at = term.location();
    return new Block(at.table(), at.address(), at.type().words(), List.of(term));
  }

  @Override
  public void close() {
    connection.close();
  }
}
