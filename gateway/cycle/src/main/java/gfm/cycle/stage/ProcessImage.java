package gfm.cycle.stage;

import gfm.cycle.parameter.ActiveParameters;

/** The results of the stages, in their order. Values are in per unit unless named otherwise. */
public final class ProcessImage {
  public final Measurement measurement = new Measurement();
  public final Assessment assessment = new Assessment();
  public final Decision decision;
  public final Demand demand = new Demand();
  public final Output output = new Output();

  public ProcessImage(ActiveParameters initial) {
    decision = new Decision(initial);
  }
}
