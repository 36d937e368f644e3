package gfm.commissioning.procedure;

/** Why a procedure ended. */
public enum JobEnd {
  /** It ran to its end. A plan's checks may still have failed. */
  COMPLETED,
  CANCELLED,
  /** Its client did not ask for its progress in time. */
  NOT_POLLED,
  STOPPED,
  TRIPPED,
  /** The daemon is ending. */
  SHUTDOWN,
  /** It was refused, or one of its steps could not be done. */
  FAILED
}
