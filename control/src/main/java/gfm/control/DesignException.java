package gfm.control;

/** A design that cannot be made. The message says why and what to change. */
public final class DesignException extends Exception {
  private static final long serialVersionUID = 1;

  /** Which step of the design failed. */
  public enum Reason {
    NO_OPERATING_POINT,
    UNCONTROLLABLE,
    SINGULAR_ESTIMATE,
    LINK_TOO_SLOW,
    NO_SOLUTION
  }

  private final Reason reason;

  DesignException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
