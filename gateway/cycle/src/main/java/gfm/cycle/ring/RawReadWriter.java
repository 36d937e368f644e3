package gfm.cycle.ring;

import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.ProfiledInverter;
import gfm.cycle.device.WireLayout;
import gfm.cycle.record.Sample;

/**
 * Sends the control thread's undecoded reads to the {@link ProbeSampleBuffer}: all of them while a
 * probe listens, and otherwise those with current in them. A full ring loses reads.
 */
public final class RawReadWriter implements ProfiledInverter.ReadListener {
  static final int MESSAGE_WORDS = WireLayout.MOST_VALUES + Point.ALL.size() + 8;
  private static final double LOADED_PU = 0.03;

  private final SharedMemory shared;
  private final Message message = new Message(MESSAGE_WORDS);
  private final double[] wire = new double[WireLayout.MOST_VALUES];

  public RawReadWriter(SharedMemory shared) {
    this.shared = shared;
  }

  @Override
  public void onRead(Sample sample, double[] raw, PointLink link) {
    boolean probing = shared.status().words.getLongVolatile(CycleStatus.PROBING) != 0;
    boolean loaded = sample.current > LOADED_PU && sample.reply == Sample.Reply.FRESH;
    if (!probing && !loaded) {
      return;
    }
    message.clear().put(probing).put(loaded).put(sample.nanos).put(sample.roundTripNanos);
    for (double value : raw) {
      message.put(value);
    }
    int wireValues = probing ? link.copyWire(wire) : 0;
    message.put(wireValues);
    for (int i = 0; i < wireValues; i++) {
      message.put(wire[i]);
    }
    message.sendTo(shared.reads);
  }
}
