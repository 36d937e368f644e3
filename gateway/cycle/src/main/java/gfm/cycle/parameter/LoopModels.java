package gfm.cycle.parameter;

import gfm.control.Bases;
import gfm.control.Converter;
import gfm.control.Grid;
import gfm.control.LoopModel;
import gfm.control.Sampling;

/** Makes the model that designs, predictions and the gate use from a set of parameters. */
public final class LoopModels {
  /**
   * A converter with droops of its own must damp the line's resonance, or those droops would make
   * it ring. Until it is measured, this much resistance above the grid's frequency stands for that.
   */
  private static final double ASSUMED_DAMPING_PU = 0.1;

  private LoopModels() {}

  /** A measurement's timing replaces that of the stand file. */
  public static LoopModel of(Parameters parameters, Bases bases, Sampling configured, Grid grid) {
    return new LoopModel(
        parameters.plant(bases, grid),
        converter(parameters, bases),
        parameters.isMeasured() ? measured(parameters, configured) : configured);
  }

  private static Sampling measured(Parameters parameters, Sampling configured) {
    double delay = parameters.get(Parameter.DELAY);
    return new Sampling(
        Math.max(parameters.get(Parameter.SAMPLE_INTERVAL), delay / Sampling.MAX_DELAY_PERIODS),
        delay,
        configured.filterSeconds());
  }

  private static Converter converter(Parameters parameters, Bases bases) {
    double dp = parameters.get(Parameter.OWN_DP);
    double dq = parameters.get(Parameter.OWN_DQ);
    boolean droops = dp != 0 || dq != 0;
    boolean assumed = droops && !parameters.isMeasured();
    return new Converter(
        new Converter.OwnDroop(dp, dq, droops ? parameters.get(Parameter.OWN_DROOP_FILTER) : 0),
        new Converter.OutputImpedance(
            parameters.get(Parameter.OUTPUT_RESISTANCE),
            parameters.get(Parameter.OUTPUT_REACTANCE),
            parameters.get(Parameter.EXTRA_INDUCTANCE),
            parameters.get(Parameter.REACTANCE_LAG),
            assumed ? ASSUMED_DAMPING_PU : parameters.get(Parameter.TRANSIENT_RESISTANCE),
            assumed ? bases.radiansPerSecond() : parameters.get(Parameter.INNER_CORNER)),
        parameters.get(Parameter.REFERENCE_LAG));
  }
}
