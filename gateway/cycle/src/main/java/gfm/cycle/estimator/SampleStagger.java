package gfm.cycle.estimator;

import gfm.cycle.settings.Settings;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Shifts each cycle's start, where even sampling would alias the ripple of unbalance or harmonics
 * into an offset or a slow wave. The mean period stays what it is.
 */
public final class SampleStagger {
  private static final int LENGTH = 48;
  private static final int TRIALS = 4000;

  private static final double MOST_CHANGE_PERIODS = 0.25; // The loop's delay must stay even.
  private static final double FREQUENCY_BAND_PU = 0.01; // EN 50160 allows this much.
  // A slower alias of a large ripple disturbs the loop.
  private static final double SAFE_HERTZ = 15;
  // The loop follows slower aliases, so they count most.
  private static final double LOOP_HERTZ = 0.6;

  private final long[] offsetsNanos;

  public SampleStagger(Settings settings) {
    offsetsNanos = applies(settings) ? pattern(settings) : new long[1];
  }

  /** How much later than on the even grid of periods this cycle starts. */
  public long offsetNanos(long cycle) {
    return offsetsNanos[(int) (cycle % offsetsNanos.length)];
  }

  /** Whether this stand's cycles are staggered. */
  public static boolean applies(Settings settings) {
    return settings.distortion().staggers()
        && aliases(settings.sampling().periodSeconds(), settings.bases().frequencyHz());
  }

  /** Whether even samples at this period would alias ordinary ripple to a low frequency. */
  public static boolean aliases(double periodSeconds, double gridHertz) {
    for (int i = 0; i < RippleCanceller.ORDERS.length; i++) {
      double hertz = RippleCanceller.ORDERS[i] * gridHertz;
      double nearest = aliasHertz(hertz, periodSeconds) - FREQUENCY_BAND_PU * hertz;
      if (nearest < SAFE_HERTZ * Math.sqrt(RippleCanceller.SIZES[i])) {
        return true;
      }
    }
    return false;
  }

  static double aliasHertz(double hertz, double periodSeconds) {
    return Math.abs(hertz - Math.rint(hertz * periodSeconds) / periodSeconds);
  }

  /**
   * A pattern that repeats, found by a seeded random search. Sampling at the times t_k aliases a
   * ripple to its distance from each frequency ν at which Σ exp(j 2π ν t_k) is not zero.
   */
  private static long[] pattern(Settings settings) {
    double period = settings.sampling().periodSeconds();
    double hertz = settings.bases().frequencyHz();
    double change = Math.min(MOST_CHANGE_PERIODS * period, 0.25 / hertz);
    double spacing = 1 / (LENGTH * period);
    double[] lines =
        IntStream.of(RippleCanceller.ORDERS)
            .map(order -> (int) Math.round(order * hertz / spacing))
            .flatMap(nearest -> IntStream.rangeClosed(nearest - 6, nearest + 6))
            .distinct()
            .mapToDouble(n -> n * spacing)
            .toArray();
    var spectrum = new Spectrum(lines, hertz);
    double[] offsets = new double[LENGTH];
    for (int k = 0; k < LENGTH; k++) {
      spectrum.add(k * period, 1);
    }
    var random = new SplittableRandom(1);
    double least = spectrum.cost();
    for (int trial = 0; trial < TRIALS; trial++) {
      int k = trial % LENGTH;
      double before = offsets[(k + LENGTH - 1) % LENGTH];
      double after = offsets[(k + 1) % LENGTH];
      double earliest = Math.max(before, after) - change;
      double candidate =
          earliest + random.nextDouble() * (Math.min(before, after) + change - earliest);
      spectrum.move(k * period + offsets[k], k * period + candidate);
      // The first trials are all taken, so that the search starts from disorder.
      if (trial < TRIALS / 10 || spectrum.cost() < least) {
        least = spectrum.cost();
        offsets[k] = candidate;
      } else {
        spectrum.move(k * period + candidate, k * period + offsets[k]);
      }
    }
    return DoubleStream.of(offsets).mapToLong(offset -> Math.round(offset * 1e9)).toArray();
  }

  /** Σ exp(j 2π ν t_k) at some frequencies, each weighted by the harm of its aliases. */
  private static final class Spectrum {
    private final double[] lines;
    private final double[] weights;
    private final double[] re;
    private final double[] im;

    Spectrum(double[] lines, double gridHertz) {
      this.lines = lines;
      weights = DoubleStream.of(lines).map(line -> harm(line, gridHertz)).toArray();
      re = new double[lines.length];
      im = new double[lines.length];
    }

    private static double harm(double line, double gridHertz) {
      double sum = 0;
      for (int i = 0; i < RippleCanceller.ORDERS.length; i++) {
        double alias = (line - RippleCanceller.ORDERS[i] * gridHertz) / LOOP_HERTZ;
        // An LC filter's resonance raises the high orders.
        double size = Math.max(0.4, RippleCanceller.SIZES[i]);
        sum += size * size / (1 + alias * alias);
      }
      return sum;
    }

    void add(double seconds, double sign) {
      for (int n = 0; n < lines.length; n++) {
        double radians = 2 * Math.PI * lines[n] * seconds;
        re[n] += sign * Angles.cos(radians);
        im[n] += sign * Angles.sin(radians);
      }
    }

    void move(double fromSeconds, double toSeconds) {
      add(fromSeconds, -1);
      add(toSeconds, 1);
    }

    double cost() {
      double sum = 0;
      for (int n = 0; n < lines.length; n++) {
        sum += weights[n] * (re[n] * re[n] + im[n] * im[n]);
      }
      return sum;
    }
  }
}
