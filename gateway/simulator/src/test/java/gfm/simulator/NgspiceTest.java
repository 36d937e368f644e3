package gfm.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The stand against a three-wire netlist in volts, ohms, henries and farads. The grid has unbalance
 * and harmonics, and at 0.3 s it sags by a tenth and jumps by 0.1 rad.
 */
class NgspiceTest {
  private static final String PHASE =
      """
      Bg@ g@ 0 V = 163.2993 * (time < 0.3 ? 1 : 0.9) * (cos(v(th) - #) + 0.02*cos(v(th) + # + 1)
      + + 0.05*cos(5*(v(th) - #) + 2) + 0.03*cos(7*(v(th) - #) + 3) + 0.04*cos(3*v(th)))
      Rl@ t@ l@ 0.16
      Ll@ l@ m@ 2.546479m
      Vm@ m@ g@ 0
      """;
  private static final String IDEAL = "Bu@ t@ n V = 163.2993 * cos(100*pi*time - #)\n";

  /** The firmware takes 0.15 × 0.04 off the bridge's voltage for the capacitor's rise. */
  private static final String FILTERED =
      """
      Bu@ u@ n V = 163.2993 * 0.994 * cos(100*pi*time - #)
      Rf@ u@ f@ 0.08
      Lf@ f@ t@ 3.819719m
      Rd@ t@ c@ 0.4
      Cf@ c@ n 15.91549u
      """;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTransientAgreesToOnePercent(boolean filtered, @TempDir Path directory) throws Exception {
    List<double[]> expected = spice(filtered, directory);
    ConverterModel usual = ConverterModel.usual(ConverterModel.Kind.REACTOR);
    var converter =
        new ConverterModel(
            usual.kind(),
            new ConverterModel.Filter(0.15, 0.01, 0.04, 0.05),
            usual.loops(),
            0,
            usual.droop(),
            100);
    TestStand test =
        TestStand.running(
            filtered ? converter : null,
            0.02,
            0.1,
            new Imperfections.Harmonic(-1, 0.02, 1),
            Imperfections.Harmonic.natural(5, 0.05, 2),
            Imperfections.Harmonic.natural(7, 0.03, 3),
            Imperfections.Harmonic.natural(3, 0.04, 0));
    test.run(0.3);
    test.stand.setGridVoltage(0.9);
    test.stand.jumpGridPhase(0.1);

    Channel[] channels = {Channel.IA, Channel.IB, Channel.VA};
    double[] peaks = new double[3];
    double[] errors = new double[3];
    double seconds = 0.3;
    for (double[] row : expected) {
      test.run(row[0] - seconds);
      seconds = row[0];
      for (int i = 0; i < 3; i++) {
        peaks[i] = Math.max(peaks[i], Math.abs(row[i + 1]));
        errors[i] = Math.max(errors[i], Math.abs(test.read(channels[i]) - row[i + 1]));
      }
    }
    assertThat(seconds).isGreaterThan(0.399);
    for (int i = 0; i < 3; i++) {
      System.out.printf(
          "MEASURED against ngspice, filter %s, %s: %.2f %% of its peak%n",
          filtered, channels[i], 100 * errors[i] / peaks[i]);
      assertThat(errors[i] / peaks[i]).as("%s", channels[i]).isLessThan(0.01);
    }
  }

  /** Rows of time, i_a, i_b and v_a, from the event on. */
  private static List<double[]> spice(boolean filtered, Path directory) throws Exception {
    boolean installed =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "ngspice")));
    assumeTrue(installed || "true".equals(System.getenv("CI")), "ngspice is not installed");
    StringBuilder netlist =
        new StringBuilder("stand\nBth th 0 V = 100*pi*time + (time < 0.3 ? 0 : 0.1)\nRn n 0 1e5\n");
    for (int phase = 0; phase < 3; phase++) {
      netlist.append(
          (PHASE + (filtered ? FILTERED : IDEAL))
              .replace("@", "abc".substring(phase, phase + 1))
              .replace("#", String.format(Locale.ROOT, "%.9f", 2 * Math.PI * phase / 3)));
    }
    netlist.append(
        """
        .options method=gear
        .control
        tran 37u 0.4 0.3001 2u uic
        linearize
        set wr_singlescale
        wrdata out.txt i(Vma) i(Vmb) v(ta,n)
        quit
        .endc
        .end
        """);
    Files.writeString(directory.resolve("stand.cir"), netlist);
    Path log = directory.resolve("log.txt");
    Process spice =
        new ProcessBuilder("ngspice", "-b", "stand.cir")
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(spice.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      spice.destroyForcibly();
    }
    assertThat(directory.resolve("out.txt")).as(Files.readString(log)).exists();
    return Files.readAllLines(directory.resolve("out.txt")).stream()
        .map(line -> Stream.of(line.strip().split(" +")).mapToDouble(Double::parseDouble).toArray())
        .filter(row -> row[0] < 0.3999)
        .toList();
  }
}
