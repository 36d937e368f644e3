package gfm.cli.common;

/** The exit codes of every command. */
public final class ExitStatus {
  public static final int DONE = 0;

  /** A check or a run has failed. */
  public static final int FAILED = 1;

  /** The command line or a file is wrong. */
  public static final int WRONG_USAGE = 2;

  private ExitStatus() {}
}
