package gfm.commissioning;

import gfm.control.Grid;
import gfm.station.GridPort;
import gfm.station.GridSegment;
import gfm.station.GridSignal;
import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import java.util.List;

/** Moves the grid, in per unit. */
public interface GridControl {
  /** What the grid is set to. */
  Grid setting();

  void setVoltage(double perUnit) throws Refusal;

  void setFrequency(double perUnit) throws Refusal;

  /** Begins to play the segments, and returns when they began. */
  long play(List<GridSegment> segments) throws Refusal;

  /** Ends what is playing, and leaves the grid at this setting. */
  void endPlaying(Grid setting) throws Refusal;

  /** Commands the grid simulator as this actor. */
  static GridControl of(GridPort port, Actor actor) {
    return new GridControl() {
      @Override
      public Grid setting() {
        return settingOf(port);
      }

      @Override
      public void setVoltage(double perUnit) throws Refusal {
        port.setVoltage(actor, perUnit);
      }

      @Override
      public void setFrequency(double perUnit) throws Refusal {
        port.setFrequency(actor, perUnit);
      }

      @Override
      public long play(List<GridSegment> segments) throws Refusal {
        return port.startList(actor, segments);
      }

      @Override
      public void endPlaying(Grid setting) throws Refusal {
        port.endList(actor, setting);
      }
    };
  }

  /** A setting that the simulator does not show is taken to be the rated one. */
  static Grid settingOf(GridPort port) {
    double voltage = port.value(GridSignal.SET_V);
    double frequency = port.value(GridSignal.SET_OMEGA);
    return new Grid(voltage > 0 ? voltage : 1, frequency > 0 ? frequency : 1);
  }
}
