package gfm.commissioning.fit;

import gfm.control.Complex;
import gfm.control.Converter;
import gfm.control.Grid;
import gfm.control.LoopModel;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.settings.Settings;
import gfm.numerics.LeastSquares;
import gfm.station.design.MeasuredModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/**
 * Fits the line and a {@link gfm.control.Converter} to spectra, so that Y = G U at every tone. The
 * feedback is in the measured U, and its noise is small beside a tone, so the closed loop does not
 * bias the fit.
 */
public final class ConverterFit {
  private static final int ITERATIONS = 30;
  private static final int FIRST_ITERATIONS = 8;

  /** After the unknowns come the gain errors of q and V against p, which are not reported. */
  private static final int SENSOR_GAINS = Unknown.ALL.size();

  private static final double SENSOR_GAIN_SPREAD = 0.01;

  /** A residual beyond this many standard errors loses weight: ripple may have hit its tone. */
  private static final double OUTLIER = 3;

  /** Smaller droops than these, or ones within three standard errors of zero, count as none. */
  private static final Map<Unknown, Double> LEAST_DROOPS =
      Map.of(Unknown.OWN_DP, 5e-4, Unknown.OWN_DQ, 0.005);

  /** The loop works below this frequency, so the check on fresh data ends there. */
  private static final double CHECKED_HERTZ = 6;

  private final Settings settings;
  private final Parameters basis;
  private final double intervalSeconds;
  private final Set<Unknown> absent = EnumSet.noneOf(Unknown.class);
  private List<Spectrum> spectra = List.of();
  private double[] best = new double[SENSOR_GAINS + 2];

  /** Starts from the line of these parameters, with an ideal converter. */
  public ConverterFit(Settings settings, Parameters basis, double intervalSeconds) {
    this.settings = settings;
    this.basis = basis;
    this.intervalSeconds = intervalSeconds;
    best =
        with(
            best,
            Map.of(
                Unknown.RESISTANCE, basis.line().resistancePu() + 0.005,
                Unknown.REACTANCE, basis.line().reactancePu(),
                Unknown.DELAY, settings.sampling().delaySeconds() + 0.0005));
  }

  /** Fits these spectra from several starts, of which the last fit is one. */
  public void search(List<Spectrum> data) {
    spectra = List.copyOf(data);
    // A device that averages its powers delays them by half an interval.
    double usualDelay = 0.6 * intervalSeconds + settings.sampling().delaySeconds();
    best =
        Stream.of(
                best,
                with(
                    best,
                    Map.of(
                        Unknown.OWN_DP,
                        0.025,
                        Unknown.OWN_DQ,
                        0.05,
                        Unknown.OWN_DROOP_FILTER,
                        0.04,
                        Unknown.TRANSIENT_RESISTANCE,
                        0.2,
                        Unknown.INNER_CORNER,
                        200.0,
                        Unknown.DELAY,
                        usualDelay)),
                with(
                    best,
                    Map.of(
                        Unknown.TRANSIENT_RESISTANCE,
                        0.5,
                        Unknown.INNER_CORNER,
                        120.0,
                        Unknown.DELAY,
                        usualDelay)))
            .map(start -> LeastSquares.minimise(this::residuals, start, FIRST_ITERATIONS))
            .min(Comparator.comparingDouble(LeastSquares.Solution::cost))
            .orElseThrow()
            .point();
    refine();
  }

  /** Fits these spectra from the last fit, and leaves out droops that they do not show. */
  public void finish(List<Spectrum> data) {
    spectra = List.copyOf(data);
    refine();
    double[] errors = standardErrors();
    LEAST_DROOPS.forEach(
        (droop, least) -> {
          if (!(value(best, droop) > Math.max(least, 3 * errors[droop.ordinal()]))) {
            absent.add(droop);
          }
        });
    if (!absent.isEmpty()) {
      refine();
    }
  }

  private void refine() {
    best = LeastSquares.minimise(this::residuals, best, ITERATIONS).point();
  }

  private static double[] with(double[] x, Map<Unknown, Double> values) {
    double[] changed = x.clone();
    values.forEach((unknown, value) -> changed[unknown.ordinal()] = unknown.coordinateOf(value));
    return changed;
  }

  private double value(double[] x, Unknown unknown) {
    return absent.contains(unknown) ? 0 : unknown.valueAt(x[unknown.ordinal()]);
  }

  /** The fitted values, and the interval of the samples. */
  public Map<Parameter, Double> values() {
    return valuesAt(best);
  }

  private Map<Parameter, Double> valuesAt(double[] x) {
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    Unknown.ALL.forEach(unknown -> values.put(unknown.parameter, value(x, unknown)));
    values.put(Parameter.SAMPLE_INTERVAL, intervalSeconds);
    return values;
  }

  public LoopModel model() {
    return modelAt(best);
  }

  private LoopModel modelAt(double[] x) {
    Map<Parameter, Double> values = valuesAt(x);
    values.put(Parameter.MEASURED_AT, 1.0);
    return settings.loop(basis.with(values), Grid.NOMINAL);
  }

  /** Two standard errors of each fitted value. */
  public Map<Parameter, Double> uncertainties() {
    double[] errors = standardErrors();
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    Unknown.ALL.stream()
        .filter(unknown -> !absent.contains(unknown))
        .forEach(unknown -> values.put(unknown.parameter, 2 * errors[unknown.ordinal()]));
    return values;
  }

  /**
   * How fast the current follows the references on this line, without the converter's own droops:
   * the frequency of the slowest pole.
   */
  public MeasuredModel.Estimate bandwidthHertz() {
    SimpleMatrix gradient =
        new SimpleMatrix(LeastSquares.jacobian(x -> new double[] {bandwidthHertz(x)}, best));
    return new MeasuredModel.Estimate(
        bandwidthHertz(best),
        2 * Math.sqrt(gradient.mult(covariance()).mult(gradient.transpose()).get(0)));
  }

  private double bandwidthHertz(double[] x) {
    LoopModel whole = modelAt(x);
    var inner =
        new Converter(
            Converter.IDEAL.droop(), whole.converter().impedance(), whole.converter().lagSeconds());
    // The angle's pole is at zero. A small transient resistance leaves a pair that does nothing.
    return new LoopModel(whole.plant(), inner, whole.sampling())
            .openLoopPoles(spectra.get(0).point()).stream()
                .filter(pole -> pole.abs() > 0.1 && !isCancelled(pole, inner))
                .mapToDouble(Complex::abs)
                .min()
                .orElseThrow()
        / (2 * Math.PI);
  }

  private static boolean isCancelled(Complex pole, Converter converter) {
    double corner = converter.impedance().cornerRadiansPerSecond();
    return pole.plus(new Complex(corner, 0)).abs() < 0.3 * corner;
  }

  private double[] standardErrors() {
    SimpleMatrix covariance = covariance();
    return Unknown.ALL.stream()
        .mapToDouble(
            each ->
                each.slopeAt(best[each.ordinal()])
                    * Math.sqrt(covariance.get(each.ordinal(), each.ordinal())))
        .toArray();
  }

  /** (JᵀJ)⁻¹, widened by as much as the residuals exceed the noise. */
  private SimpleMatrix covariance() {
    SimpleMatrix jacobian = new SimpleMatrix(LeastSquares.jacobian(this::residuals, best));
    double excess =
        Math.max(
            1, Arrays.stream(residuals(best)).map(each -> each * each).average().orElseThrow());
    return jacobian.transpose().mult(jacobian).pseudoInverse().scale(excess);
  }

  private double[] residuals(double[] x) {
    LoopModel model = modelAt(x);
    DoubleStream.Builder residuals = DoubleStream.builder();
    for (Spectrum spectrum : spectra) {
      List<Complex[][]> response = model.frequencyResponse(spectrum.point(), spectrum.hertz());
      for (int k = 0; k < response.size(); k++) {
        Spectrum.Tone tone = spectrum.tones().get(k);
        for (int output = 0; output < 3; output++) {
          double sensorGain =
              output == 0 ? 1 : 1 + SENSOR_GAIN_SPREAD * x[SENSOR_GAINS + output - 1];
          Complex miss =
              tone.outputs()
                  .get(output)
                  .minus(tone.predicted(response.get(k), output).times(sensorGain))
                  .times(1 / tolerance(tone, output));
          double squared = (miss.re() * miss.re() + miss.im() * miss.im()) / (OUTLIER * OUTLIER);
          double weight = 1 / Math.sqrt(Math.sqrt(1 + squared));
          residuals.add(weight * miss.re()).add(weight * miss.im());
        }
      }
    }
    Arrays.stream(x).forEach(residuals);
    // The converter ran, so a resonance that the data do not show must not come out undamped.
    double damping =
        model.openLoopPoles(spectra.get(0).point()).stream()
            .filter(pole -> pole.im() > 1)
            .mapToDouble(Complex::damping)
            .min()
            .orElse(1);
    return residuals.add(1000 * Math.max(0, 0.01 - damping)).build().toArray();
  }

  /**
   * The noise of one part of an amplitude, and the model's own error, which rises with frequency.
   */
  private static double tolerance(Spectrum.Tone tone, int output) {
    List<Complex> outputs = tone.outputs();
    double size =
        output == 2
            ? Math.max(outputs.get(2).abs(), tone.inputs().get(1).abs())
            : Math.max(outputs.get(0).abs(), outputs.get(1).abs());
    double modelError = size * Math.min(0.08, 0.001 + 0.002 * tone.hertz());
    double noise = tone.noise().get(output);
    return Math.sqrt(noise * noise / 2 + modelError * modelError);
  }

  /** The relative error with which the fit predicts p and q in other data. */
  public double errorOn(Spectrum fresh) {
    List<Complex[][]> response = model().frequencyResponse(fresh.point(), fresh.hertz());
    double missed = 0;
    double whole = 0;
    for (int k = 0; k < response.size(); k++) {
      Spectrum.Tone tone = fresh.tones().get(k);
      boolean checked =
          tone.hertz()
              <= Math.min(CHECKED_HERTZ, 0.6 * fresh.tones().get(response.size() - 1).hertz());
      for (int output = 0; checked && output < 2; output++) {
        missed +=
            Math.pow(
                tone.outputs().get(output).minus(tone.predicted(response.get(k), output)).abs(), 2);
        whole += Math.pow(tone.outputs().get(output).abs(), 2);
      }
    }
    return Math.sqrt(missed / whole);
  }
}
