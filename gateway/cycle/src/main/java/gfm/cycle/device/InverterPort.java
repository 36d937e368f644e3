package gfm.cycle.device;

import gfm.cycle.record.References;
import gfm.cycle.record.Sample;

/** The inverter as the cycle sees it. Both calls end within the link's time-out. */
public interface InverterPort {
  /** Fills the sample. A failure is {@link Sample.Reply#NONE}, never an exception. */
  void read(Sample sample);

  /** Sends the references and advances the heartbeat; false if they were not acknowledged. */
  boolean write(References references);
}
