package gfm.cycle.record;

/** What one cycle sends to the inverter. */
public final class References {
  /** The frequency at which the converter is to run. */
  public double omegaU = 1;

  /** By how much the converter's own droop lowers its frequency. */
  public double ownDroopPu;

  public double eU = 1;
  public boolean enable;
  public boolean closeBreaker;
  public boolean resetFault;

  /** The inverter has not obeyed the disable, so nothing may feed its watchdog. */
  public boolean silent;

  /** Later than this they must not reach the inverter: the process has been frozen meanwhile. */
  public long expiryNanos = Long.MAX_VALUE;

  /**
   * Whether the measurements have shown that the profile fits the device. Until then only a disable
   * is written: through a map that is one register off, a voltage would land on the enable.
   */
  public boolean profileProven;

  /** The frequency reference that makes the converter run at {@link #omegaU}. */
  public double sentOmega() {
    return omegaU + ownDroopPu;
  }
}
