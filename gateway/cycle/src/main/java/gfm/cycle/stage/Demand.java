package gfm.cycle.stage;

import gfm.cycle.record.StartWait;

/** The wanted references, and what the gateway is doing with them. */
public final class Demand {
  public double omegaU = 1;
  public double eU = 1;
  public double ownDroopPu;
  public boolean enable;
  public boolean closeBreaker;

  public boolean regulating; // The control law gave them, and not a sequence.
  public boolean saturated; // A clamp or a slew limit held the control law in its last step.
  public double lastEU; // The control law's E_u before that step.
  public double addedOmega; // What a probe or an excitation adds after the current limiter.
  public double addedVoltage;
  public double omegaShift; // How far ω_u has moved in this cycle while the frequency has not.
  public double e1;
  public double e2;
  public double share; // Of the setpoints, during the ramp of a start or a stop.

  // These are true for one cycle.
  public boolean resting; // The output is off, or was until this cycle.
  public boolean tookOver; // The control law has taken over a converter that carries a load.
  public boolean connected; // The start has ended, at the frequency and voltage below.
  public double connectedOmega;
  public double connectedVoltage;

  public StartWait startWait = StartWait.NOTHING;
  public double connectingSeconds; // Since the converter was told to connect.
  public boolean inverterReversed;
  public double sensorNoisePu; // The error of a sample of p or q, as seen at rest.
  public double flowingSquarePu; // A sample's squared current above this is no noise.

  public boolean blackStarting;
  public double blackStartSeconds;
  public boolean islanded;
  public StartWait reconnectWait = StartWait.NOTHING;
  public double breakerStuckSeconds; // How long an island's breaker has not obeyed its opening.
}
