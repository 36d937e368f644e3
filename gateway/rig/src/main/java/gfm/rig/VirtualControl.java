package gfm.rig;

import gfm.commissioning.VirtualStandControl;
import gfm.control.Grid;
import gfm.control.Line;
import gfm.control.Stability;
import gfm.simulator.GridProgram;
import gfm.simulator.Imperfections;
import gfm.simulator.VirtualStand;
import gfm.station.GridSegment;
import gfm.support.Clock;
import java.util.List;

/** Lets a plan act on the virtual stand. */
public record VirtualControl(VirtualStand stand, Clock clock, boolean outlastsThePlan)
    implements VirtualStandControl {
  @Override
  public Grid setting() {
    VirtualStand.Truth truth = stand.truth();
    return new Grid(truth.gridVoltage(), truth.gridFrequency());
  }

  @Override
  public void setVoltage(double perUnit) {
    stand.setGridVoltage(perUnit);
  }

  @Override
  public void setFrequency(double perUnit) {
    stand.setGridFrequency(perUnit);
  }

  @Override
  public long play(List<GridSegment> segments) {
    stand.play(
        segments.stream()
            .map(
                each ->
                    new GridProgram.Segment(
                        each.seconds(),
                        each.from().voltage(),
                        each.to().voltage(),
                        each.from().frequency(),
                        each.to().frequency(),
                        each.jumpRadians(),
                        each.phaseShares()))
            .toList());
    return clock.nanos();
  }

  @Override
  public void endPlaying(Grid setting) {
    stand.play(List.of());
    setVoltage(setting.voltage());
    setFrequency(setting.frequency());
  }

  @Override
  public void rewire(Line line) {
    stand.setLine(Math.max(line.resistancePu(), Stability.RESISTANCE_FLOOR_PU), line.reactancePu());
  }

  @Override
  public void setLoad(double p, double q) {
    stand.setLoad(new Imperfections.Load(p, q));
  }

  @Override
  public void setContactor(boolean closed) {
    stand.setGridContactor(closed);
  }

  @Override
  public void restoreCircuit() {
    stand.setLine(stand.model().resistancePu(), stand.model().reactancePu());
    stand.setLoad(stand.model().imperfections().load());
    stand.setGridContactor(true);
  }
}
