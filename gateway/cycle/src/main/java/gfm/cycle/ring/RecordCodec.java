package gfm.cycle.ring;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.Signal;

/**
 * A cycle's record as a message, and back. The parameters travel only when they have changed, so
 * each end keeps the last ones.
 */
final class RecordCodec {
  static final int MESSAGE_WORDS =
      CycleRecord.CHECKPOINT_WORDS + Signal.ALL.size() + 2 * Mailbox.MESSAGE_WORDS + 64;

  private RecordCodec() {}

  @SuppressWarnings("ReferenceEquality") // Readers tell a change by the object's identity.
  static void write(CycleRecord record, ActiveParameters lastSent, Message out) {
    Inputs inputs = record.inputs;
    out.put(inputs.sample).put(inputs.nanos).put(inputs.missedCycles).put(inputs.written);
    out.put(inputs.start).put(inputs.stop).put(inputs.reset).put(inputs.trip);
    out.put(inputs.blackStart).put(inputs.reconnect);
    out.put(inputs.excitedOmega).put(inputs.excitedVoltage);
    out.put(record.state).put(record.trip).put(record.dataGood).put(record.gridKnown);
    out.put(record.enabled).put(record.sampleUsed).put(record.aliased).put(record.waitingFor);
    out.put(record.gridCondition).put(record.slipPu).put(record.trialSecondsLeft);
    for (int i = 0; i < Signal.ALL.size(); i++) {
      out.put(record.get(Signal.ALL.get(i)));
    }
    out.put(record.inForce != lastSent);
    if (record.inForce != lastSent) {
      out.put(record.inForce);
    }
    out.put(inputs.change != null);
    if (inputs.change != null) {
      out.put(inputs.change);
    }
    out.put(record.hasCheckpoint);
    for (int i = 0; record.hasCheckpoint && i < CycleRecord.CHECKPOINT_WORDS; i++) {
      out.put(record.checkpoint[i]);
    }
  }

  /** Overwrites the record that was read before. */
  static void read(Message in, CycleRecord record) {
    Inputs inputs = record.inputs;
    in.get(inputs.sample);
    inputs.nanos = in.getLong();
    inputs.missedCycles = in.getLong();
    inputs.written = in.getBoolean();
    inputs.start = in.getBoolean();
    inputs.stop = in.getBoolean();
    inputs.reset = in.getBoolean();
    inputs.trip = in.getCause();
    inputs.blackStart = in.getBoolean();
    inputs.reconnect = in.getBoolean();
    inputs.excitedOmega = in.getDouble();
    inputs.excitedVoltage = in.getDouble();
    record.state = in.getState();
    record.trip = in.getViolation();
    record.dataGood = in.getBoolean();
    record.gridKnown = in.getBoolean();
    record.enabled = in.getBoolean();
    record.sampleUsed = in.getBoolean();
    record.aliased = in.getBoolean();
    record.waitingFor = in.getWait();
    record.gridCondition = in.getCondition();
    record.slipPu = in.getDouble();
    record.trialSecondsLeft = in.getDouble();
    for (int i = 0; i < Signal.ALL.size(); i++) {
      record.set(Signal.ALL.get(i), in.getDouble());
    }
    record.inForce = in.getBoolean() ? in.getActiveParameters() : record.inForce;
    inputs.change = in.getBoolean() ? in.getActiveParameters() : null;
    record.hasCheckpoint = in.getBoolean();
    for (int i = 0; record.hasCheckpoint && i < CycleRecord.CHECKPOINT_WORDS; i++) {
      record.checkpoint[i] = in.getLong();
    }
  }
}
