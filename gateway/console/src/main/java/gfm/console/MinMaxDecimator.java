package gfm.console;

import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decimates cycles for a plot without losing peaks. Each group of cycles becomes two rows, which
 * hold each column's minimum and maximum in the order in which they occurred.
 */
public final class MinMaxDecimator {
  private static final List<Parameter> REFERENCES =
      List.of(Parameter.P_SET, Parameter.Q_SET, Parameter.V_SET, Parameter.OMEGA_SET);

  /**
   * The names of a row's columns. The time is in seconds since 1970. {@code Marks.Tripped} is 1
   * while tripped, and {@code Marks.GainChanges} counts from the first row. New columns go at the
   * end.
   */
  public static final List<String> COLUMNS =
      Stream.of(
              Stream.of("time"),
              Signal.ALL.stream().map(Signal::path),
              REFERENCES.stream().map(Parameter::path),
              PhaseValues.COLUMNS.stream(),
              Stream.of("Marks.Tripped", "Marks.GainChanges"))
          .flatMap(names -> names)
          .toList();

  private final long groupCycles;
  private final Consumer<double[]> rows;
  private final double[] row = new double[COLUMNS.size()];
  private final double[] minima = row.clone();
  private final double[] maxima = row.clone();
  private final boolean[] rising = new boolean[row.length];
  private final double[] phases = new double[PhaseValues.COLUMNS.size()];
  private @Nullable Parameters previous;
  private long gainChanges;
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
    PhaseValues.write(record, phases, 0);
    for (double value : phases) {
      updateMinMax(column++, value);
    }
    updateMinMax(column++, record.state == State.TRIPPED ? 1 : 0);
    Parameters parameters = record.inForce.parameters();
    if (previous != null && !parameters.isTunedLike(previous)) {
      gainChanges++;
    }
    previous = parameters;
    updateMinMax(column, (double) gainChanges);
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
