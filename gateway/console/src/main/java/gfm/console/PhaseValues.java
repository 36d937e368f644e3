package gfm.console;

import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Sample;
import java.util.List;

/**
 * The three phases' instantaneous voltages and currents, in per unit of the rated peak. A sample
 * keeps their space vectors, so they come back without any zero sequence.
 */
public final class PhaseValues {
  public static final List<String> COLUMNS =
      List.of("Phases.Va", "Phases.Vb", "Phases.Vc", "Phases.Ia", "Phases.Ib", "Phases.Ic");

  private static final double NOTHING_PU = 1e-3;

  private PhaseValues() {}

  /** Writes them into the row. They are NaN unless the device gave instantaneous values. */
  public static void write(CycleRecord record, double[] row, int from) {
    Sample sample = record.inputs.sample;
    double angle =
        record.dataGood && sample.reply != Sample.Reply.NONE ? sample.angleRadians : Double.NaN;
    // p + jq = v i*, so the current lags by atan2(q, p). Without a voltage that says nothing.
    double lag =
        sample.voltage < NOTHING_PU && sample.current > NOTHING_PU
            ? Double.NaN
            : Math.atan2(sample.q, sample.p);
    for (int phase = 0; phase < 3; phase++) {
      // x_k = |x| cos(∠x − 2πk/3)
      double turned = angle - 2 * Math.PI * phase / 3;
      row[from + phase] = sample.voltage * Math.cos(turned);
      row[from + 3 + phase] = sample.current * Math.cos(turned - lag);
    }
  }
}
