package gfm.control;

/** The stiff source at the far end of the line. */
public record Grid(double voltage, double frequency) {
  public static final Grid NOMINAL = new Grid(1, 1);

  public Grid {
    Require.positive("grid voltage", voltage);
    Require.positive("grid frequency", frequency);
  }
}
