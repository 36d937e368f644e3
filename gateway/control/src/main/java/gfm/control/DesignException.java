package gfm.control;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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

  /** It takes many designs to find another ask, so that waits until the message is read. */
  private final transient @Nullable Supplier<String> adviser;

  private @Nullable String advice;

  DesignException(Reason reason, String message) {
    this(reason, message, null);
  }

  DesignException(Reason reason, String problem, @Nullable Supplier<String> adviser) {
    super(problem);
    this.reason = reason;
    this.adviser = adviser;
  }

  static DesignException notFinite() {
    return new DesignException(
        Reason.NO_SOLUTION, "No finite gains meet this specification. Use less extreme values.");
  }

  public Reason reason() {
    return reason;
  }

  /** The message without the nearest ask that works, for a caller that has further conditions. */
  public String problem() {
    return String.valueOf(super.getMessage());
  }

  @Override
  public synchronized String getMessage() {
    if (advice == null && adviser != null) {
      advice = adviser.get();
    }
    return advice == null ? problem() : problem() + " " + advice;
  }
}
