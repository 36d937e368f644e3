package gfm.cycle.stage;

import gfm.cycle.record.GridCondition;

/** What the grid is doing, and how the converter answers it. */
public final class Assessment {
  /** Below this voltage a bus is dead. The sensors' offsets stay under it. */
  public static final double DEAD_PU = 0.1;

  public GridCondition condition = GridCondition.UNKNOWN;
  public double busVoltage; // The highest voltage that a black start would meet.
  public boolean gridSeen; // A live grid has been measured, which proves the profile.
  public boolean breakerOpened; // Under a connected converter.
  public double probeOmega; // What the lost-grid probe asks to have added to ω_u.
  public final Loading loading = new Loading();

  public double noisePu; // About the standard deviation of a sample of p or q.
  public double swingPu; // The size of a growing or lasting oscillation, peak to peak.
  public double earlySwingPu; // An earlier and less certain estimate of it.
  public double trialSwingPu; // The early swing at which gains on trial have failed.
  public double lastingSwingPu; // Of an oscillation that has not decayed for three seconds.
  public double usualSwingPu; // Clearly more than the swings and the ripple before the trial.
  public boolean gridCaused; // A grid event, and not the gains, explains the present swings.
}
