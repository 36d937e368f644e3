package gfm.control;

import java.util.Arrays;
import java.util.List;

/**
 * A converter, its line and its link, for design and analysis. With {@link Converter#IDEAL} the
 * results are those of {@link Design}, {@link Stability}, {@link Prediction} and {@link Analysis}.
 */
public record LoopModel(Plant plant, Converter converter, Sampling sampling) {
  /**
   * Computes gains. Unless the converter is ideal, a method that asks for poles gets the gains
   * whose step comes nearest to those poles' step, and the other methods add the output impedance
   * to the line.
   */
  public Tuning design(Setpoints setpoints, Method method) throws DesignException {
    if (isIdeal() || method instanceof Method.Manual) {
      return Design.of(plant, setpoints, sampling, method).tuning();
    }
    if (method instanceof Method.Sampled sampled) {
      return new ResponseFit(this, setpoints, sampled.spec()).tuning();
    }
    if (method instanceof Method.Paper paper) {
      return new ResponseFit(this, setpoints, paper.spec()).tuning();
    }
    Line total =
        new Line(
            Math.max(0, plant.line().resistancePu() + converter.impedance().resistancePu()),
            Math.max(0, plant.line().reactancePu() + converter.impedance().reactancePu()));
    return Design.of(plant.withLine(total), setpoints, sampling, method).tuning();
  }

  /** Gains for these poles with no coupling between the two loops, which makes them robust. */
  public Tuning decoupledDesign(Setpoints setpoints, PoleSpec spec) throws DesignException {
    return new ResponseFit(this, setpoints, spec).decoupled();
  }

  public Analysis analysis(Setpoints setpoints, Tuning tuning) throws DesignException {
    return Analysis.of(this, setpoints, tuning);
  }

  /** Simulates the response of p to a step of the setpoints. */
  public StepResponse step(Tuning tuning, Setpoints from, Setpoints to) throws DesignException {
    return Prediction.step(this, tuning, ReferenceLimits.NONE, from, to, Prediction.P);
  }

  /** Simulates the step of P_set that {@link #analysis} shows. */
  public StepResponse step(Tuning tuning, Setpoints from) throws DesignException {
    return step(tuning, from, StepTargets.ofP(plant, from));
  }

  /** Simulates the response of q to a step of Q_set, or of V_set if there is no droop on q. */
  public StepResponse reactiveStep(Tuning tuning, Setpoints from) throws DesignException {
    return Prediction.step(
        this, tuning, ReferenceLimits.NONE, from, StepTargets.ofQ(plant, from), Prediction.Q);
  }

  /**
   * Simulates the step that a {@link PoleSpec}'s damping and settling time describe. That is the
   * step of p, or of q with the p-V/q-f pairing.
   */
  public StepResponse askedStep(Tuning tuning, Setpoints from) throws DesignException {
    return askedStep(tuning, from, Double.POSITIVE_INFINITY);
  }

  /** The same step while ω_u may change by at most this much a second. */
  public StepResponse askedStep(Tuning tuning, Setpoints from, double frequencySlewPerSecond)
      throws DesignException {
    ReferenceLimits none = ReferenceLimits.NONE;
    return Prediction.step(
        this,
        tuning,
        new ReferenceLimits(
            none.frequency(),
            none.voltage(),
            Math.min(frequencySlewPerSecond, none.frequencySlewPerSecond()),
            none.voltageSlewPerSecond()),
        from,
        StepTargets.ofAnglePower(plant, from),
        plant.droop().pairing() == Droop.Pairing.P_F_Q_V ? Prediction.P : Prediction.Q);
  }

  /** Linearises the loop at this point. */
  public Stability stability(OperatingPoint point, Tuning tuning) {
    return new Stability(close(sampled(point), tuning, RippleNotches.NONE), sampling);
  }

  Stability stability(Setpoints setpoints, Tuning tuning) throws DesignException {
    return stability(OperatingPoint.solve(analysedPlant(), setpoints), tuning);
  }

  /** See {@link Stability#slowestPole}. */
  public Complex slowestPole(OperatingPoint point, Tuning tuning, RippleNotches notches) {
    return close(sampled(point), tuning, notches).poles().get(0);
  }

  /**
   * The response with the loop open, at each of these frequencies. The rows are the samples of p, q
   * and V, and the columns the frequency and voltage references that are sent.
   */
  public List<Complex[][]> frequencyResponse(OperatingPoint point, double... hertz) {
    SampledPlant sampled = sampled(point);
    return Arrays.stream(hertz)
        .mapToObj(each -> sampled.delayedResponse(new Complex(0, 2 * Math.PI * each), sampling))
        .toList();
  }

  /** The poles under constant references, slowest first. Without an own droop, one is zero. */
  public List<Complex> openLoopPoles(OperatingPoint point) {
    return dynamics(point).poles();
  }

  public boolean isIdeal() {
    return converter.equals(Converter.IDEAL);
  }

  LoopModel withLine(Line line) {
    return new LoopModel(plant.withLine(line), converter, sampling);
  }

  /** A model with inner loops has its damping from them, and needs no floor under R. */
  Plant analysedPlant() {
    return converter.impedance().cornerRadiansPerSecond() > 0
        ? plant
        : Stability.withResistanceFloor(plant);
  }

  ConverterDynamics dynamics(OperatingPoint point) {
    return new ConverterDynamics(analysedPlant(), converter, point);
  }

  SampledPlant sampled(OperatingPoint point) {
    return isIdeal()
        ? SampledPlant.dynamic(new LinearModel(analysedPlant(), point), sampling)
        : dynamics(point).sampled(sampling);
  }

  SampledLoop close(SampledPlant sampled, Tuning tuning, RippleNotches notches) {
    return new SampledLoop(
        sampled,
        new SampledLoop.Controller(plant.droop(), tuning, converter.droop(), notches),
        sampling);
  }

  /** The continuous model at this point, without the link's delay and hold. */
  public StateSpace stateSpace(OperatingPoint point) {
    return dynamics(point).stateSpace();
  }

  /**
   * dx/dt = A x + B (ω_sent, E_u) and (p, q, V) = C x, for deviations. Each matrix is a list of
   * rows.
   */
  public record StateSpace(List<List<Double>> a, List<List<Double>> b, List<List<Double>> c) {}
}
