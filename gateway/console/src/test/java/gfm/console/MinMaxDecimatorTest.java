package gfm.console;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.control.AngleEstimate;
import gfm.control.Droop;
import gfm.control.Gains;
import gfm.control.Line;
import gfm.control.PoleSpec;
import gfm.control.Setpoints;
import gfm.control.Tuning;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MinMaxDecimatorTest {
  private static final Parameters PARAMETERS =
      new Parameters(
          new Setpoints(0.5, 0, 1, 1),
          new Tuning(new Gains(1, 0, 0, 0, 1, 0), new AngleEstimate(0.1, 0, 0, 0, 0)),
          new Droop(Droop.Pairing.values()[0], 0.01, 0.05),
          new Line(0, 0.1),
          new PoleSpec(0.7, 1, 20));

  @Test
  void thinningKeepsEveryPeakAndTheOrderOfTime() {
    SplittableRandom random = new SplittableRandom(8);
    int p = MinMaxDecimator.COLUMNS.indexOf("Telemetry.P");
    for (int run = 0; run < 50; run++) {
      List<double[]> rows = new ArrayList<>();
      MinMaxDecimator envelope = new MinMaxDecimator(1e-4, 500, row -> rows.add(row.clone()));
      CycleRecord record = new CycleRecord(new ActiveParameters(PARAMETERS, null));
      record.dataGood = true;
      int peak = random.nextInt(5000);
      int dip = 5000 + random.nextInt(5000);
      for (int cycle = 0; cycle < 10_000; cycle++) {
        record.set(Signal.P, cycle == peak ? 9 : cycle == dip ? -9 : random.nextDouble());
        envelope.add(cycle * 1e-4, record);
      }
      assertThat(rows).hasSize(500);
      assertThat(rows.stream().map(row -> row[0]).toList()).isSorted().doesNotHaveDuplicates();
      assertThat(rows.stream().filter(row -> row[p] == 9).map(row -> row[0]))
          .singleElement()
          .matches(time -> Math.abs(time - peak * 1e-4) < 0.004);
      assertThat(rows.stream().filter(row -> row[p] == -9)).hasSize(1);
    }
  }

  @Test
  void aChangeOfGainsIsCountedAndAChangeOfSetpointIsNot() {
    List<Double> counts = new ArrayList<>();
    int column = MinMaxDecimator.COLUMNS.indexOf("Marks.GainChanges");
    MinMaxDecimator decimator = new MinMaxDecimator(0.004, 500, row -> counts.add(row[column]));
    Parameters stepped = PARAMETERS.with(Map.of(Parameter.P_SET, 0.8));
    Parameters tuned = stepped.with(Map.of(Parameter.K11, 2.0));
    for (Parameters each : List.of(PARAMETERS, stepped, tuned, tuned, stepped)) {
      decimator.add(counts.size(), new CycleRecord(new ActiveParameters(each, null)));
    }
    assertThat(counts).containsExactly(0.0, 0.0, 1.0, 1.0, 2.0);
  }

  @Test
  void aViewerThatFallsBehindLosesTheOldestRows() {
    RecentRows rows = new RecentRows();
    double[] row = new double[MinMaxDecimator.COLUMNS.size()];
    for (int i = 0; i < 12_000; i++) {
      row[0] = i;
      rows.add(row);
    }
    assertThat(rows.since(0).bytes().getDouble(0)).isEqualTo(7000);
    assertThat(rows.since(11_990).bytes().capacity()).isEqualTo(10 * 8 * row.length);
    assertThat(rows.since(rows.since(0).next()).bytes().capacity()).isZero();
  }
}
