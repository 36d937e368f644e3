package gfm.cycle.stage;

/** The current against the limiter's setting, and the grid as the limiter needs to know it. */
public final class Loading {
  public boolean tracked; // False while the limiter is off, or has not begun.
  public double limitPu;
  public double impedancePu; // From the converter's source to the grid.
  public double ratePerSecond; // α, at which the limiter may act on this link.

  public double angleCurrent; // i_δ, the part of the current that the angle drives.
  public double voltageCurrent; // i_E, the part that the voltage drives.
  public double meanVoltageCurrent;
  public double gridVoltage;
  public double gridOmega;
  public double leadPu; // How much faster than gridOmega the tracked angle turns.

  public boolean over; // The converter may be limiting its own current.
  public boolean sagging; // The grid's voltage alone drives more than the limit.
  public boolean inEvent; // There has lately been a phase jump, an over-current or limiting.
  public boolean hidesGrid; // The power may not answer the angle although the grid is there.
}
