package gfm.cycle.assess;

/** What is known to move the powers in this cycle. Every detector is told the same. */
final class Activity {
  double omegaU; // In force since the last sample.
  boolean retuned; // New setpoints or gains have come.
  double setpointStepPu; // |ΔP_set| + |ΔQ_set|
  boolean excited;
  boolean probing; // The lost-grid probe is on, or the converter may still ring from it.
  boolean onTrial;
  boolean gridEvent;
  boolean currentLimited; // The converter's own limit may keep the power from answering.
}
