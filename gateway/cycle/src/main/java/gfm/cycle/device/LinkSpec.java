package gfm.cycle.device;

import java.io.IOException;
import java.time.Duration;

/**
 * All that is needed to reach a device. Each one is a record of plain values, so that it can be
 * sent to the cycle's process.
 */
public interface LinkSpec {
  /** An {@link IOException} is a file that cannot be had, such as a certificate. */
  PointLink.Opener opener(Duration timeout, LinkHealth health) throws IOException;

  /** Whether it opens a {@link PacketLink}, whose packets then start the cycles. */
  default boolean sendsPackets() {
    return false;
  }
}
