package gfm.console.route;

import gfm.console.ApiCall;
import gfm.console.Json;
import gfm.console.PhaseValues;
import gfm.console.Route;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Sample;
import gfm.station.Recordings;
import gfm.station.Station;
import gfm.station.audit.Refusal;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The inverter's samples, neither filtered nor thinned. A spectrum or a phasor cannot be computed
 * from plot rows, since those mix the extremes of different cycles.
 */
public final class SampleRoute {
  static final List<String> COLUMNS =
      Stream.concat(
              Stream.of("time", "Sample.P", "Sample.Q", "Sample.V", "Sample.I"),
              PhaseValues.COLUMNS.stream())
          .toList();

  private static final int MOST_ANSWERED = 2048;
  private static final int KEPT = 16_384;

  /** Finds a capture by its name. */
  @FunctionalInterface
  public interface Captures {
    Optional<? extends Recordings> named(String name) throws IOException;
  }

  /** The newest samples. Times are exact, and the other values have seven digits. */
  static final class Ring {
    private static final int VALUES = COLUMNS.size() - 1;

    private final double[] times;
    private final float[] values;
    private final double[] row = new double[VALUES];
    private long count;

    Ring(int capacity) {
      times = new double[capacity];
      values = new float[capacity * VALUES];
    }

    synchronized void add(CycleRecord record, long cycleEpochNanos) {
      if (!record.hasNewSample()) {
        return;
      }
      Sample sample = record.inputs.sample;
      row[0] = sample.p;
      row[1] = sample.q;
      row[2] = sample.voltage;
      row[3] = sample.current;
      PhaseValues.write(record, row, 4);
      int place = (int) (count++ % times.length);
      times[place] = (cycleEpochNanos + sample.nanos - record.inputs.nanos) * 1e-9;
      for (int i = 0; i < VALUES; i++) {
        values[place * VALUES + i] = (float) row[i];
      }
    }

    /** The last rows up to this time, oldest first. */
    synchronized List<double[]> until(double epochSeconds, int most) {
      List<double[]> rows = new ArrayList<>();
      for (long at = count - 1;
          at >= Math.max(0, count - times.length) && rows.size() < most;
          at--) {
        int place = (int) (at % times.length);
        if (times[place] <= epochSeconds) {
          double[] copy = new double[1 + VALUES];
          copy[0] = times[place];
          for (int i = 0; i < VALUES; i++) {
            copy[1 + i] = Math.rint(1e7 * values[place * VALUES + i]) / 1e7;
          }
          rows.add(copy);
        }
      }
      Collections.reverse(rows);
      return rows;
    }
  }

  private SampleRoute() {}

  public static Route of(Station station, Captures captures) {
    Ring live = new Ring(KEPT);
    station
        .monitor()
        .onRecord(
            record ->
                live.add(
                    record, Recordings.epochNanos(station.clock().instantOf(record.inputs.nanos))));
    return Route.get(
            "/samples",
            "The inverter's last samples in per unit, neither filtered nor thinned",
            call -> answer(call, live, captures))
        .takes("count", "integer", "At most this many; 2048 is the default and the limit")
        .takes(
            "until", "integer", "The last time, in milliseconds since 1970; the newest without it")
        .takes("capture", "string", "A capture's name; without it, of the last 16384 live samples")
        .oneAtATime();
  }

  private static Object answer(ApiCall call, Ring live, Captures captures) throws Refusal {
    long count = call.number("count", MOST_ANSWERED);
    if (count < 1 || count > MOST_ANSWERED) {
      throw call.invalid("count must be from 1 to " + MOST_ANSWERED + ".");
    }
    long untilMillis = call.number("until", Long.MAX_VALUE);
    Ring ring = live;
    if (!call.query("capture").isEmpty()) {
      Recordings capture =
          call.read(() -> captures.named(call.query("capture")))
              .orElseThrow(() -> call.invalid("There is no such capture."));
      ring = call.read(() -> read(capture, untilMillis));
    }
    return Json.object("columns", COLUMNS, "rows", ring.until(untilMillis * 1e-3, (int) count));
  }

  private static Ring read(Recordings capture, long untilMillis) throws IOException {
    Ring ring = new Ring(MOST_ANSWERED);
    capture.scan(
        0,
        Recordings.epochNanos(Instant.ofEpochMilli(untilMillis)),
        (record, epochNanos, afterGap) -> {
          ring.add(record, epochNanos);
          return true;
        });
    return ring;
  }
}
