package gfm.cycle.device;

/** A request to a device that failed. */
public final class LinkException extends Exception {
  private static final long serialVersionUID = 1;

  /** How it failed. */
  public enum Kind {
    /** No whole answer in time. The connection is closed, lest the answer still come. */
    TIMEOUT,
    /** No answer in time, on a protocol that cannot mistake it for a later one. Still open. */
    LATE,
    /** The connection failed or carried nonsense, and is closed. */
    BROKEN,
    /** The device said no, or the value cannot be sent. The connection is still good. */
    REFUSED
  }

  private final Kind kind;
  private final boolean temporary;
  private final boolean fromGateway;

  public LinkException(Kind kind, String message) {
    this(kind, message, false, false);
  }

  private LinkException(Kind kind, String message, boolean temporary, boolean fromGateway) {
    super(message, null, false, false);
    this.kind = kind;
    this.temporary = temporary;
    this.fromGateway = fromGateway;
  }

  /** A refusal that says nothing about the request: the device cannot serve any just now. */
  public static LinkException busy(String message, boolean fromGateway) {
    return new LinkException(Kind.REFUSED, message, true, fromGateway);
  }

  /** Whether it is a gateway that cannot reach the device, which may then not exist at all. */
  public boolean isFromGateway() {
    return fromGateway;
  }

  public boolean isBusy() {
    return temporary;
  }

  /** Whether the connection must be replaced. */
  public boolean endsConnection() {
    return kind == Kind.TIMEOUT || kind == Kind.BROKEN;
  }

  public Kind kind() {
    return kind;
  }
}
