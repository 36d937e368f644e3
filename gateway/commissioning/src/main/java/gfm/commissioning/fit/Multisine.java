package gfm.commissioning.fit;

import gfm.control.Complex;
import gfm.control.Line;
import gfm.control.LoopModel;
import gfm.control.OperatingPoint;
import gfm.control.ReferenceLimits;
import gfm.control.Stability;
import gfm.cycle.record.Excitation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tones that all repeat with one period, spaced evenly on a logarithmic scale. They go to the two
 * references in turn.
 *
 * @param firstInput 0 if the lowest tone goes to ω_u, and 1 if it goes to E_u
 * @param staggered whether the cycles that play them are unevenly spaced
 */
public record Multisine(
    double periodSeconds, double highestHertz, int firstInput, boolean staggered) {
  private static final int TONES = 22;
  private static final int PHASE_TRIALS = 12;
  private static final int TIME_POINTS = 401;

  /** For ω_u and E_u: the largest offset, far inside the usual clamps. */
  private static final double[] MOST_OFFSET_PU = {0.008, 0.04};

  /** The law needs the rest of each slew limit. */
  private static final double SLEW_SHARE = 0.6;

  /** The most ringing that a tone may leave in staggered samples, as a share of a slow tone. */
  private static final double RINGING_SHARE = 0.07;

  /** The same tones, each on the other reference. */
  public Multisine swapped() {
    return new Multisine(periodSeconds, highestHertz, 1 - firstInput, staggered);
  }

  /** Each of the tones, whole multiples of the lowest. */
  public double[] hertz() {
    double highest = Math.floor(highestHertz * periodSeconds);
    DoubleStream.Builder tones = DoubleStream.builder();
    double multiple = 1;
    for (int left = TONES - 1; left >= 0 && multiple <= highest; left--) {
      tones.add(multiple / periodSeconds);
      multiple =
          Math.max(
              multiple + 1,
              Math.rint(multiple * Math.pow(highest / multiple, 1.0 / Math.max(1, left))));
    }
    return tones.build().toArray();
  }

  /** Sizes the tones so that, by this model, neither p nor q moves by more than the peak. */
  public List<Excitation.Tone> sizedFor(
      LoopModel model, OperatingPoint point, double peakPu, ReferenceLimits limits) {
    double[] hertz = hertz();
    List<Complex[][]> response = model.frequencyResponse(point, hertz);
    double[] mostSlew = {
      SLEW_SHARE * limits.frequencySlewPerSecond(), SLEW_SHARE * limits.voltageSlewPerSecond()
    };
    double[] amplitudes = new double[hertz.length];
    for (int k = 0; k < hertz.length; k++) {
      int input = input(k);
      double gain = Math.max(response.get(k)[0][input].abs(), response.get(k)[1][input].abs());
      // The slowest tones show the converter's own droop, which must be known best.
      double share = k < 4 && input == 0 ? 0.3 : 0.15;
      share /= Math.max(1, ringing(model, input, hertz[k]) / RINGING_SHARE);
      amplitudes[k] =
          Math.min(
              Math.min(share * peakPu / gain, MOST_OFFSET_PU[input] / 5),
              mostSlew[input] / (4 * 2 * Math.PI * hertz[k]));
    }
    var random = new SplittableRandom(firstInput);
    double[] bestPhases = {};
    double leastUse = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < PHASE_TRIALS; trial++) {
      double[] phases = random.doubles(hertz.length, 0, 2 * Math.PI).toArray();
      IntFunction<Complex> tone = k -> Complex.polar(amplitudes[k], phases[k]);
      // The largest share of any bound that these phases use.
      double use = 0;
      for (int i = 0; i < 2; i++) {
        int which = i;
        IntFunction<Complex> own = k -> tone.apply(k).times(input(k) == which ? 1 : 0);
        use =
            Math.max(
                use,
                peak(hertz, k -> tone.apply(k).times(response.get(k)[which][input(k)])) / peakPu);
        use = Math.max(use, peak(hertz, own) / MOST_OFFSET_PU[i]);
        use =
            Math.max(
                use,
                peak(hertz, k -> own.apply(k).times(new Complex(0, 2 * Math.PI * hertz[k])))
                    / mostSlew[i]);
      }
      if (!(use >= leastUse)) {
        leastUse = use;
        bestPhases = phases;
      }
    }
    List<Excitation.Tone> tones = new ArrayList<>();
    for (int k = 0; k < hertz.length; k++) {
      double amplitude = amplitudes[k] / Math.max(1, leastUse);
      tones.add(
          new Excitation.Tone(
              hertz[k],
              input(k) == 0 ? amplitude : 0,
              input(k) == 1 ? amplitude : 0,
              bestPhases[k]));
    }
    return tones;
  }

  /**
   * A held tone is a staircase, and each stair rings the line. Even samples show that ringing as
   * the model does. Staggered ones show it as noise, of this size beside the tone.
   */
  private double ringing(LoopModel model, int input, double hertz) {
    if (!staggered) {
      return 0;
    }
    double h = model.sampling().periodSeconds();
    double omegaBase = model.plant().bases().radiansPerSecond();
    Line line = model.plant().line();
    // A stair is 2π f h of the tone. One of ω_u only bends the angle, which rings 1 / (ω_b h) as
    // much.
    double stair = 2 * Math.PI * hertz * (input == 1 ? h : 1 / omegaBase);
    // With r = exp(−ω_b h R / X) left after each period, the stairs add up to r / √(1 − r²) of one.
    double resistance = Math.max(line.resistancePu(), Stability.RESISTANCE_FLOOR_PU);
    return stair / Math.sqrt(Math.expm1(2 * omegaBase * h * resistance / line.reactancePu()));
  }

  /** The wanted tones, each cut to this many times the same tone of an earlier experiment. */
  public static List<Excitation.Tone> grownAtMost(
      List<Excitation.Tone> wanted, List<Excitation.Tone> earlier, double factor) {
    return IntStream.range(0, wanted.size())
        .mapToObj(
            k ->
                new Excitation.Tone(
                    wanted.get(k).hertz(),
                    Math.min(wanted.get(k).frequencyPu(), factor * earlier.get(k).frequencyPu()),
                    Math.min(wanted.get(k).voltagePu(), factor * earlier.get(k).voltagePu()),
                    wanted.get(k).phaseRadians()))
        .toList();
  }

  private int input(int tone) {
    return (tone + firstInput) % 2;
  }

  /** The largest value, over one period, of the tones with these complex amplitudes. */
  private double peak(double[] hertz, IntFunction<Complex> amplitude) {
    double[] sums = new double[TIME_POINTS];
    for (int k = 0; k < hertz.length; k++) {
      Complex step = Complex.polar(1, 2 * Math.PI * hertz[k] * periodSeconds / TIME_POINTS);
      Complex value = amplitude.apply(k);
      for (int i = 0; i < TIME_POINTS; i++) {
        sums[i] += value.re();
        value = value.times(step);
      }
    }
    return Arrays.stream(sums).map(Math::abs).max().orElseThrow();
  }
}
