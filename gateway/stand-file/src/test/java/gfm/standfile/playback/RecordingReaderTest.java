package gfm.standfile.playback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import gfm.commissioning.step.Playback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingReaderTest {
  private static final Recording.Options USUAL = new Recording.Options("", "", "", 50, 230, 0, 1e6);

  @TempDir Path directory;

  private Recording read(String rows, Recording.Options options) throws IOException {
    return RecordingReader.read(
        Files.writeString(directory.resolve("grid.csv"), rows.replace(" ¶ ", "\n")), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,f ¶ 0,50 ¶ 2,49.5 ¶ 3,49.5",
        "time, frequency ¶ 0, 50 ¶ 2, 49.5 ¶ 3, 49.5",
        "Time,Frequency (Hz) ¶ 28-Apr-2025 11:00:02,50 ¶ 28-Apr-2025 11:00:03,NaN ¶ NaN,NaN ¶ 28-Apr-2025 11:00:04,49.5 ¶ 28-Apr-2025 11:00:05,49.5",
        "Grid log ¶ sep=; ¶ Datum;Zeit;Frequenz ¶ 30.04.2025;23:59:59;50,0 ¶ ;; ¶ 01.05.2025;00:00:01;49,5 ¶ 01.05.2025;00:00:02;49,5",
        "time_ms\tf [mHz] ¶ 1000\t50000 ¶ 3000\t49500 ¶ 4000\t49500",
        "timestamp,freq ¶ 2025-04-28T12:00:03+01:00,49.5 ¶ 2025-04-28T11:00:02Z,49.5 ¶ 2025-04-28T11:00:00Z,50",
        "Time,f (pu) ¶ 11:59:59 PM,1 ¶ 12:00:01 AM,0.99 ¶ 12:00:02 AM,0.99",
        "dtm,f ¶ 10:00:00,50 ¶ 10:00:00,49.875 ¶ 10:00:01,49.75 ¶ 10:00:01,49.625 ¶ 10:00:02,49.5 ¶ 10:00:03,49.5"
      })
  void loggersAndSpreadsheetsFormsGiveTheSameRamp(String rows) throws IOException {
    assertThat(read(rows, USUAL).points())
        .extracting(Playback.Point::seconds, Playback.Point::frequency)
        .containsExactly(tuple(0.0, 1.0), tuple(2.0, 0.99), tuple(3.0, 0.99));
  }

  @Test
  void aPartIsCutOutAndTheVoltageIsInPerUnitOfTheNominalOne() throws IOException {
    Recording part =
        read(
            "t,Voltage (kV) ¶ 0,0.23 ¶ 10,0.207", new Recording.Options("", "", "", 50, 230, 5, 2));
    assertThat(part.points()).hasSize(2).allMatch(point -> Double.isNaN(point.frequency()));
    assertThat(part.points().get(1).seconds()).isEqualTo(2);
    assertThat(part.points().get(1).voltage()).isCloseTo(0.93, within(1e-9));
    assertThat(part.plain().recording().points().get(0).voltage()).isEqualTo(0.95);
  }

  @Test
  void whatIsPlayedStaysWithinTwoMillihertzOfARandomWalk() throws IOException {
    var random = new SplittableRandom(1);
    double[] hertz =
        DoubleStream.iterate(50, last -> last + random.nextGaussian() / 1000).limit(3000).toArray();
    List<Playback.Point> points =
        read(
                IntStream.range(0, hertz.length)
                    .mapToObj(i -> i + "," + hertz[i])
                    .collect(Collectors.joining("\n", "t,f\n", "")),
                USUAL)
            .points();
    var played =
        new Polyline(
            points.stream().mapToDouble(Playback.Point::seconds).toArray(),
            points.stream().mapToDouble(Playback.Point::frequency).toArray());
    assertThat(points).hasSizeLessThan(600);
    assertThat(IntStream.range(0, hertz.length))
        .allMatch(i -> Math.abs(50 * played.at(i) - hertz[i]) <= 0.002001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,50 ¶ 1,50 | no row names a column",
        "t,f ¶ 0,50 ¶ 1,49,9 | line 3 has more values",
        "t,f ¶ 0,60 ¶ 1,60 | nominal-frequency",
        "t,f ¶ 0,50 ¶ 1,0 | line 3",
        "t,f ¶ 0,50 ¶ 1,fifty | 'fifty' is not a number",
        "t,f ¶ 0,50 ¶ 2,50 ¶ 1,50 ¶ 3,50 | line 4: the time goes back",
        "t,f ¶ 0,NaN ¶ 1,NaN | no value",
        "t,freq a,freq b ¶ 0,50,50 ¶ 1,50,50 | could each be the frequency",
        "date,f ¶ 45775.45836,50 ¶ 45775.45837,50 | does not look like seconds",
        "time,f ¶ 01/02/2025 23:59:59,50 ¶ 02/02/2025 00:00:01,50 | day or the month first",
        "time,f ¶ 28/04/2025 11:00,50 ¶ 28/04/2025 11:00,50 | every row has the same time"
      })
  void whatCannotBeReadForCertainIsRefusedWithItsCause(String rows, String message) {
    assertThatThrownBy(() -> read(rows, USUAL))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }
}
