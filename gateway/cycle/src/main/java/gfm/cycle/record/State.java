package gfm.cycle.record;

/** The supervisor's states, and every transition between them. */
public enum State {
  IDLE(0, "Idle"),
  SYNCHRONISING(1, "Synchronising"),
  RUNNING(2, "Running"),
  STOPPING(3, "Stopping"),
  TRIPPED(4, "Tripped");

  /** What can move the supervisor. */
  public enum Trigger {
    START,
    CONNECTED,
    STOP,
    UNLOADED,
    TRIP,
    RESET
  }

  private final int code;
  private final String label;

  State(int code, String label) {
    this.code = code;
    this.label = label;
  }

  /** The number by which SCADA and recordings know the state. */
  public int code() {
    return code;
  }

  public String label() {
    return label;
  }

  /** Whether the output may be on. */
  public boolean isActive() {
    return this != IDLE && this != TRIPPED;
  }

  /** Whether the law is in control of a converter on the grid. */
  public boolean isConnected() {
    return this == RUNNING || this == STOPPING;
  }

  /** The next state; this one where the trigger does not apply. */
  public State after(Trigger trigger) {
    return switch (trigger) {
      case START -> this == IDLE ? SYNCHRONISING : this;
      case CONNECTED -> this == SYNCHRONISING ? RUNNING : this;
      case STOP ->
          switch (this) {
            case SYNCHRONISING -> IDLE;
            case RUNNING -> STOPPING;
            case IDLE, STOPPING, TRIPPED -> this;
          };
      case UNLOADED -> this == STOPPING ? IDLE : this;
      case TRIP -> TRIPPED;
      case RESET -> this == TRIPPED ? IDLE : this;
    };
  }
}
