package gfm.commissioning;

import gfm.station.Actor;
import gfm.station.GridPort;
import gfm.station.Refusal;

/** Sets the grid's voltage and frequency, in per unit. */
public interface GridControl {
  void setVoltage(double perUnit) throws Refusal;

  void setFrequency(double perUnit) throws Refusal;

  /** Commands the grid simulator as this actor. */
  static GridControl of(GridPort port, Actor actor) {
    return new GridControl() {
      @Override
      public void setVoltage(double perUnit) throws Refusal {
        port.setVoltage(actor, perUnit);
      }

      @Override
      public void setFrequency(double perUnit) throws Refusal {
        port.setFrequency(actor, perUnit);
      }
    };
  }
}
