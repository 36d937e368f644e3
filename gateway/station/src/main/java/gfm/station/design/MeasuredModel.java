package gfm.station.design;

import gfm.control.Complex;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What identification found out about the converter and its line.
 *
 * @param values by the path of their parameters
 * @param uncertainties two standard errors of those values that were fitted
 * @param bandwidthHertz how fast the inner loops make the current follow the references
 * @param freshDataError the relative error with which the first fit predicted other data
 */
public record MeasuredModel(
    Map<String, Double> values,
    Map<String, Double> uncertainties,
    Estimate gridVoltagePu,
    Estimate bandwidthHertz,
    double freshDataError,
    List<Response> responses) {

  /** A value, and two standard errors of it. */
  public record Estimate(double value, double uncertainty) {}

  /** From one reference to one measurement, with the loop open. */
  public record Response(String input, String output, List<Point> points) {
    public Bode modelled() {
      return Bode.of(points, Point::hertz, Point::modelled);
    }

    public Bode measured() {
      return Bode.of(points, Point::hertz, Point::measured).alignedWith(modelled());
    }

    /** As in {@code p / omega_u}. */
    public String name() {
      return output + " / " + input;
    }
  }

  /**
   * One frequency of a response.
   *
   * @param coherence the share of the measurement's power that the excitation explains
   */
  public record Point(double hertz, Complex measured, Complex modelled, double coherence) {}

  public double get(Parameter parameter) {
    return values.getOrDefault(parameter.path(), parameter.defaultValue());
  }

  public double uncertainty(Parameter parameter) {
    return uncertainties.getOrDefault(parameter.path(), 0.0);
  }

  public Estimate estimate(Parameter parameter) {
    return new Estimate(get(parameter), uncertainty(parameter));
  }

  public Instant measuredAt() {
    return Instant.ofEpochSecond(Math.round(get(Parameter.MEASURED_AT)));
  }

  /** The same model with these values replaced. */
  public MeasuredModel with(Map<Parameter, Double> changes) {
    Map<String, Double> changed = new LinkedHashMap<>(values);
    changes.forEach((parameter, value) -> changed.put(parameter.path(), value));
    return new MeasuredModel(
        changed, uncertainties, gridVoltagePu, bandwidthHertz, freshDataError, responses);
  }

  /** From each reference to the power that it mainly moves. */
  public List<Response> mainResponses() {
    return responses.stream()
        .filter(each -> Set.of("p / omega_u", "q / E_u").contains(each.name()))
        .toList();
  }

  /** The same gains and setpoints, on this converter and line. */
  public Parameters appliedTo(Parameters basis) {
    return Parameters.of(
        basis.droop().pairing(),
        each ->
            each.kind() == Parameter.Kind.FIXED || Parameter.LINE.contains(each)
                ? get(each)
                : basis.get(each));
  }

  /** Whether these parameters were made from this measurement. */
  public boolean isIn(Parameters parameters) {
    return parameters.get(Parameter.MEASURED_AT) == get(Parameter.MEASURED_AT);
  }
}
