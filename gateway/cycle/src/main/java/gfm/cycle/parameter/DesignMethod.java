package gfm.cycle.parameter;

/** The choices of {@link Parameter#METHOD}. Files store a choice as its place in this list. */
public enum DesignMethod {
  MANUAL("Gains given by hand"),
  SAMPLED("Full-state feedback"),
  PAPER("Full-state feedback by the paper's method"),
  LQR("Full-state feedback by LQR"),
  VSG("Virtual synchronous generator"),
  DROOP("Droop");

  private final String label;

  DesignMethod(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Its value as a parameter. */
  public double code() {
    return ordinal();
  }

  /** Whether it aims at the step of a damping and a settling time. */
  public boolean placesPoles() {
    return this == SAMPLED || this == PAPER;
  }

  /** Whether it has a use for this input of the design, alone or beside others. */
  public boolean reads(Parameter input) {
    return switch (input) {
      case SETTLING -> placesPoles();
      case DAMPING, INERTIA, THIRD_POLE, VOLTAGE_SETTLING -> placesPoles() || this == VSG;
      case DAMPING_FACTOR -> this == VSG;
      case POWER_FILTER -> this == DROOP;
      default -> false;
    };
  }
}
