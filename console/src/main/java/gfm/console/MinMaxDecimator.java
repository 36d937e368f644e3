package gfm.console;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Decimates cycles for a plot without losing peaks. Each group of cycles becomes two rows, which
 * hold each column's minimum and maximum in the order in which they occurred.
 */
public final class MinMaxDecimator {
  private static final List<Parameter> REFERENCES =
      List.of(Parameter.P_SET, Parameter.Q_SET, Parameter.V_SET, Parameter.OMEGA_SET);

  /** The names of a row's columns. The time is in seconds since 1970. */
  public static final List<String> COLUMNS =
      Stream.of(
              Stream.of("time"),
              Signal.ALL.stream().map(Signal::path),
              REFERENCES.stream().map(Parameter::path))
          .flatMap(names -> names)
          .toList();

  private final long groupCycles;
  private final Consumer<double[]> rows;
  private final double[] row = new double[COLUMNS.size()];
  private final double[] minima = row.clone();
  private final double[] maxima = row.clone();
  private final boolean[] rising = new boolean[row.length];
  private long cycles;

  /**
   * Produces about this many rows a second. The array is reused, so the consumer must copy a row to
   * keep it.
   */
  public MinMaxDecimator(double periodSeconds, double rowsPerSecond, Consumer<double[]> rows) {
    long cyclesPerRow = (long) Math.ceil(1 / (periodSeconds * rowsPerSecond) - 1e-9);
    groupCycles = cyclesPerRow <= 1 ? 1 : 2 * cyclesPerRow;
    this.rows = rows;
  }

  public void add(double epochSeconds, CycleRecord record) {
    int column = 0;
    updateMinMax(column++, epochSeconds);
    for (int i = 0; i < Signal.ALL.size(); i++) {
      updateMinMax(column++, record.getIfGood(Signal.ALL.get(i)));
    }
    for (int i = 0; i < REFERENCES.size(); i++) {
      updateMinMax(column++, record.inForce.parameters().get(REFERENCES.get(i)));
    }
    if (++cycles == groupCycles) {
      flush();
    }
  }

  /** Emits the current group, even if it is incomplete. */
  public void flush() {
    for (int half = 0; half < Math.min(2, cycles); half++) {
      for (int i = 0; i < row.length; i++) {
        row[i] = rising[i] == (half == 0) ? minima[i] : maxima[i];
      }
      rows.accept(row);
    }
    cycles = 0;
  }

  private void updateMinMax(int column, double value) {
    if (cycles == 0 || Double.isNaN(minima[column])) {
      minima[column] = value;
      maxima[column] = value;
    } else if (value < minima[column]) {
      minima[column] = value;
      rising[column] = false;
    } else if (value > maxima[column]) {
      maxima[column] = value;
      rising[column] = true;
    }
  }
}
