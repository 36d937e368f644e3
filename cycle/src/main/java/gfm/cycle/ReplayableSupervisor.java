package gfm.cycle;

import gfm.cycle.record.CheckpointCodec;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.References;

/** What a replay needs of a supervisor, of whichever version. */
public interface ReplayableSupervisor {
  /** One cycle. The result is the same object each time. */
  References decide(Inputs inputs);

  /** Saves all that later decisions depend on, or restores it into one with the same parameters. */
  void exchange(CheckpointCodec checkpoint);

  /** Writes the state and the references into the record, and whatever else it knows. */
  void describe(CycleRecord record);
}
