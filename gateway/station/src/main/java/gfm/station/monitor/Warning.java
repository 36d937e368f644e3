package gfm.station.monitor;

/** A condition that needs attention but does not stop the converter. */
public enum Warning {
  INVERTER_LINK("The inverter does not answer"),
  GRID_LINK("The grid simulator does not answer"),
  GRID_FAULT("The grid simulator's protection has acted"),
  POWER_MISMATCH("The grid simulator and the inverter disagree about the power"),
  FOUND_ENABLED("The inverter was found enabled"),
  LINK_DELAY("The link is slower than the design assumed"),
  JOURNAL("The journal cannot be written"),
  RECORDING("Cycles are not being recorded"),
  CERTIFICATE("The server's certificate needs attention"),
  UNENCRYPTED("A server is open to the network without encryption"),
  ON_TRIAL("Gains from before the restart have not passed their trial"),
  ROLLED_BACK("Gains were rolled back"),
  CHANGES_SET_ASIDE("Remote changes were set aside"),
  OUTPUT_ON("The output is still on, or cannot be seen to be off"),
  ALIASING("The samples are in step with the grid's cycle"),
  OFF_DROOP("The power stays off its droop line"),
  MODEL_STALE("The last step of P_set was not as predicted"),
  MODEL_DROPPED("The measured model was dropped"),
  LIMITING("The limiter is holding the current"),
  ISLANDED("The converter is islanded"),
  INVERTER_WRITES("The inverter refuses writes"),
  PACKETS("The inverter's packets are faulty or too few");

  private final String label;

  Warning(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }
}
