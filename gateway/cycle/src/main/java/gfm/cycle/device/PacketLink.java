package gfm.cycle.device;

/**
 * A link to a device that sends its measurements unasked, and acknowledges nothing. Every write
 * sends all written points, in one packet. None of these methods allocates unless it fails.
 */
public interface PacketLink extends PointLink {
  /**
   * Takes in the packets that have arrived. If there are none, it first waits for one.
   *
   * @param patienceNanos the longest wait, which may be rounded up to a millisecond
   * @return how many good packets came
   */
  int receive(long patienceNanos) throws LinkException;

  /** Decodes the newest good packet. It returns false if that has been taken already. */
  boolean take(double[] raw);

  /** When the newest good packet was received. */
  long arrivalNanos();

  /** How much later that was than the sender's pace would have it. */
  long latenessNanos();

  /** The usual time between the sender's packets; zero until two have come. */
  long intervalNanos();

  /** Sends the last references again, with the output off and the heartbeat as it was. */
  void sendDisable() throws LinkException;
}
