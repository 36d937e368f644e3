package gfm.station.audit;

/** A command that changed nothing, with the reason in an engineer's words. */
public final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  /** The sort of reason, for a front end to map to its own codes. */
  public enum Kind {
    DENIED,
    /** The request makes no sense: a wrong type, an unknown name. */
    INVALID,
    /** A value is not finite, out of range, or does not pass the gate. */
    UNSAFE,
    WRONG_STATE,
    /** The journal, a device or the cycle could not do its part. */
    UNAVAILABLE
  }

  private final Kind kind;

  public Refusal(Kind kind, String reason) {
    super(reason, null, false, false);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
