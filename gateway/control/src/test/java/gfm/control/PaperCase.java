package gfm.control;

import java.util.Arrays;

/** The paper's seven cases, with its gain table and reference values computed with SciPy. */
enum PaperCase {
  CASE_1(
      0,
      2.5,
      0.4,
      1,
      "0.0986 0.0048 3.1326 -0.0104 0.0155 0.037 13.2493 0.0168",
      "0.0491 0.9996 0.1534 25.3 0.84"),
  CASE_2(
      0,
      2.5,
      0.4,
      2,
      "0.0986 0.0048 0.7832 -0.0026 0.0102 0.0422 13.2493 0.0168",
      "0.0491 0.9996 0.1534 25.4 1.69"),
  CASE_3(
      0,
      2.5,
      0.707,
      1,
      "0.0986 0.0048 1.0027 -0.0033 0.0223 0.0417 13.2493 0.0167",
      "0.0491 0.9996 0.1534 4.4 1.06"),
  CASE_4(
      0,
      2.5,
      0.707,
      2,
      "0.0986 0.0048 0.2507 -0.0008 0.0119 0.0434 13.2493 0.0168",
      "0.0491 0.9996 0.1534 4.4 2.12"),
  CASE_5(
      0.6,
      2,
      0.707,
      1,
      "0.0736 0.0788 1.1707 -0.0614 0.0217 0.7435 15.0674 -0.2254",
      "0.0592 1.0138 0.1152 4.7 1.04"),
  CASE_6(
      0,
      10,
      0.707,
      1,
      "0.4177 0.081 4.1083 -0.0182 0.0124 0.0624 17.7106 0.0222",
      "0.1981 0.9978 0.0280 4.4 1.09"),
  CASE_7(
      0,
      13,
      0.707,
      1,
      "0.5671 0.1413 5.4297 -0.0247 0.0082 0.0603 18.1712 0.0228",
      "0.2589 0.9970 0.0207 3.8 1.10");

  static final Setpoints SETPOINTS = new Setpoints(0.5, 0, 1, 1);

  final Plant plant;
  final PoleSpec spec;

  /** k_p, k_q, then K row by row. */
  final double[] table;

  /** δ0, V0, F_c, overshoot in percent, settling time in seconds. */
  final double[] reference;

  PaperCase(
      double ohms,
      double millihenries,
      double damping,
      double settling,
      String table,
      String reference) {
    plant =
        new Plant(
            new Bases(5000, 200, 50),
            new Line(ohms / 8, millihenries * 0.1 * Math.PI / 8),
            new Droop(Droop.Pairing.P_F_Q_V, 0.01, 0.05),
            Grid.NOMINAL);
    spec = new PoleSpec(damping, settling, 20);
    this.table = Arrays.stream(table.split(" ")).mapToDouble(Double::parseDouble).toArray();
    this.reference = Arrays.stream(reference.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  Tuning published() {
    return new Tuning(
        Gains.of(Arrays.copyOfRange(table, 2, 8)),
        new AngleEstimate(table[0], table[1], reference[0], 0.5, 0));
  }

  StepResponse step(Tuning tuning, Sampling sampling) throws DesignException {
    return Prediction.step(plant, tuning, sampling, SETPOINTS, SETPOINTS.withP(1));
  }
}
