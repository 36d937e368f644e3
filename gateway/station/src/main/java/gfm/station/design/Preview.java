package gfm.station.design;

import gfm.control.Analysis;
import gfm.control.DesignException;
import gfm.control.Grid;
import gfm.control.LoopModel;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.settings.LimiterRates;
import gfm.cycle.settings.Settings;
import gfm.station.audit.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The analysis of a change that has not been applied.
 *
 * @param refusal the gate's reason, if it would refuse
 * @param analysis empty if the candidate has no operating point
 * @param reactiveStep the predicted step of q; empty likewise
 * @param steepestRampHertzPerSecond what the limiter can hold; empty if it is off
 */
public record Preview(
    Parameters candidate,
    Optional<String> refusal,
    List<String> cautions,
    Optional<Analysis> analysis,
    Optional<StepResponse> reactiveStep,
    OptionalDouble steepestRampHertzPerSecond) {

  /** Returns cautions, or refuses. */
  @FunctionalInterface
  interface Verdict {
    List<String> judge() throws Refusal;
  }

  static Preview of(Settings settings, Parameters candidate, Grid grid, Verdict verdict) {
    Optional<String> refusal = Optional.empty();
    List<String> cautions = new ArrayList<>();
    try {
      cautions.addAll(verdict.judge());
    } catch (Refusal refused) {
      refusal = Optional.of(refused.reason());
    }
    LoopModel loop = settings.loop(candidate, grid);
    Optional<Analysis> analysis = Optional.empty();
    Optional<StepResponse> reactiveStep = Optional.empty();
    try {
      analysis = Optional.of(loop.analysis(candidate.setpoints(), candidate.tuning()));
      reactiveStep = Optional.of(loop.reactiveStep(candidate.tuning(), candidate.setpoints()));
      if (refusal.isEmpty() && !Double.isFinite(analysis.get().step().settlingSeconds())) {
        cautions.add("A further step of p from these setpoints is predicted not to settle.");
      }
    } catch (DesignException e) {
      refusal = refusal.or(() -> Optional.of(e.problem()));
    }
    return new Preview(
        candidate,
        refusal,
        List.copyOf(cautions),
        analysis,
        reactiveStep,
        LimiterRates.isOn(candidate)
            ? OptionalDouble.of(LimiterRates.steepestRampHertzPerSecond(settings, candidate))
            : OptionalDouble.empty());
  }
}
