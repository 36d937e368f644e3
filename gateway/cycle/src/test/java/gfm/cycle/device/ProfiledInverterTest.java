package gfm.cycle.device;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.control.Bases;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.support.SystemClock;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfiledInverterTest implements PointLink, LinkSource {
  private final List<double[]> written = new ArrayList<>();
  private final References references = new References();

  private ProfiledInverter inverter(Profile.Heartbeat heartbeat, Scaling frequency) {
    Map<Point, Scaling> points = new EnumMap<>(Point.class);
    Stream.of(Point.P, Point.Q, Point.V_RMS, Point.VOLTAGE_REF, Point.ENABLE, Point.HEARTBEAT)
        .forEach(point -> points.put(point, Scaling.PLAIN));
    points.put(Point.FREQUENCY_REF, frequency);
    references.profileProven = true;
    return new ProfiledInverter(
        new Profile(points, heartbeat), new Bases(5000, 200, 50), this, new SystemClock());
  }

  @ParameterizedTest
  @CsvSource({"COUNTER, 1 2 3", "TOGGLE, 1 0 1", "CONSTANT, 1 1 1"})
  void theHeartbeatMovesWithEachWriteAndWithNothingElse(Profile.Heartbeat style, String expected) {
    ProfiledInverter inverter = inverter(style, Scaling.PLAIN);
    for (int i = 0; i < 3; i++) {
      inverter.read(new Sample());
      inverter.read(new Sample());
      inverter.write(references);
    }
    assertThat(written.stream().map(raw -> Text.number(raw[Point.HEARTBEAT.ordinal()])))
        .containsExactly(expected.split(" "));
  }

  @Test
  void referencesThatHaveExpiredAreNotWritten() {
    ProfiledInverter inverter = inverter(Profile.Heartbeat.COUNTER, Scaling.PLAIN);
    references.enable = true;
    references.expiryNanos = System.nanoTime() - 1;
    assertThat(inverter.write(references)).isFalse();
    assertThat(written).isEmpty();
  }

  @Test
  void everyStepOfACoarseRegisterIsWrittenExactly() {
    ProfiledInverter inverter =
        inverter(Profile.Heartbeat.COUNTER, new Scaling(0.01, 0, 1, 0, false));
    references.enable = true;
    for (int steps = 4900; steps <= 5100; steps++) {
      references.omegaU = steps / 5000.0;
      inverter.write(references);
      assertThat(written.get(written.size() - 1)[Point.FREQUENCY_REF.ordinal()]).isEqualTo(steps);
    }
  }

  @Override
  public void read(double[] raw) {
    Arrays.fill(raw, 0);
  }

  @Override
  public void write(double[] raw, boolean outputOn) {
    written.add(raw.clone());
  }

  @Override
  public void dropWaitingWrite() {}

  @Override
  public double readOne(Point point) {
    return 0;
  }

  @Override
  public void writeOne(Point point, double raw) {}

  @Override
  public double quantise(Point point, double raw) {
    return Math.rint(raw);
  }

  @Override
  public WireLayout layout() {
    return WireLayout.Addresses.of(Point.ALL, Point::key);
  }

  @Override
  public int copyWire(double[] into) {
    return 0;
  }

  @Override
  public void close() {}

  @Override
  public PointLink link() {
    return this;
  }

  @Override
  public void failed(LinkException error) {
    throw new AssertionError(error);
  }
}
