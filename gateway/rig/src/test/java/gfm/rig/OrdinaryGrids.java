package gfm.rig;

import gfm.standfile.StandFiles;

/** Grids of everyday quality, and the kinds of converter to try on them. */
public final class OrdinaryGrids {
  /** EN 50160: 2 % unbalance, the fifth at its limit, and others up to a THD of 8 %. */
  public static final String WORST_LOW_ORDERS =
      "unbalance: 2 %, harmonics: {2: 1 %, 3: 1 %, 5: 6 %, 7: 5 %, 11: 1 %}";

  public static final String WORST_HIGH_ORDERS =
      "unbalance: 2 %, harmonics: {2: 2 %, 4: 1 %, 5: 4 %, 7: 3 %, 11: 3.5 %, 13: 3 %, 17: 2 %,"
          + " 19: 1.5 %, 23: 1.5 %, 25: 1.5 %}";

  public static final String USUAL = "unbalance: 1 %, harmonics: {5: 3 %, 7: 1.5 %}";
  public static final String[] KINDS = {
    "kind: ideal",
    "kind: cascade",
    "kind: cascade, virtual-impedance: {resistance: 0.05 pu, reactance: 0.15 pu}",
    "kind: reactor"
  };

  private OrdinaryGrids() {}

  public static StandFiles stand(
      int hertz, double periodMillis, String variant, String simulation) {
    return new StandFiles(
            "ratings: {power: 5 kVA, voltage: 200 V, frequency: " + hertz + " Hz}",
            "line: {resistance: 0.005 pu, reactance: 0.1 pu}",
            "cycle: {period: " + periodMillis + " ms}",
            "gate: {trial: 5 s}",
            "simulation: {" + simulation + "}")
        .inverter("reference-inverter" + variant, "");
  }
}
