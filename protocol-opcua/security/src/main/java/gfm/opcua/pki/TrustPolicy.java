package gfm.opcua.pki;

/**
 * How strictly a peer's certificate is checked.
 *
 * @param trustAny whether to accept any certificate that is within its dates
 * @param waivesMissingList whether an authority may do without a revocation list
 * @param standFile the path to show in the commands that a refusal suggests
 */
public record TrustPolicy(
    Peer peer, boolean trustAny, boolean waivesMissingList, String standFile) {
  /** What the other application is to the gateway. */
  public enum Peer {
    CLIENT,
    DEVICE
  }

  /** A {@code gfm trust} command that can be pasted into a shell. */
  String command(String arguments) {
    return "gfm trust "
        + arguments
        + " --stand "
        + (standFile.matches("[\\w./:@+-]+")
            ? standFile
            : "'" + standFile.replace("'", "'\\''") + "'");
  }
}
