package gfm.realtime;

import gfm.cycle.device.ProfiledInverter;
import gfm.cycle.limit.StopCheck;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.support.Clock;

/** The last thing done to an inverter: a disable, and then reads until they show the output off. */
final class VerifiedDisable {
  private static final long RETRY_NANOS = 5_000_000;

  private final ProfiledInverter inverter;
  private final Clock clock;
  private final StopCheck check;
  private final long patienceNanos;
  private final long confirmNanos;
  private final long periodNanos;

  /** Made beforehand, since the failure may be that memory has run out. */
  private final References off = new References();

  private final Sample sample = new Sample();

  VerifiedDisable(CycleSpec spec, ProfiledInverter inverter, Clock clock) {
    this.inverter = inverter;
    this.clock = clock;
    check = new StopCheck(spec.settings(), spec.profile().capabilities());
    patienceNanos = spec.disablePatience().toNanos();
    confirmNanos = Math.round(spec.settings().sequence().confirmSeconds() * 1e9);
    periodNanos = spec.settings().periodNanos();
  }

  /**
   * True if the output is off. No heartbeat goes out, so the inverter's watchdog covers a failure.
   *
   * @param mayBeOn false if the output is known to be off, and then one attempt is enough
   */
  boolean run(boolean mayBeOn) {
    long since = clock.nanos();
    while (!inverter.write(off) && mayBeOn && clock.nanos() - since < patienceNanos) {
      clock.pause(RETRY_NANOS);
    }
    return !mayBeOn || awaitOff();
  }

  private boolean awaitOff() {
    off.silent = true;
    int offSamples = 0;
    for (long since = clock.nanos(); clock.nanos() - since < confirmNanos; ) {
      awaitPeriod();
      inverter.read(sample);
      // A device that sends packets more slowly than the period leaves some reads empty.
      if (sample.reply != Sample.Reply.REPEATED && sample.reply != Sample.Reply.NONE) {
        offSamples = check.showsOff(sample) ? offSamples + 1 : 0;
      }
      if (offSamples == StopCheck.OFF_SAMPLES) {
        return true;
      }
      inverter.write(off);
    }
    return false;
  }

  /** Packets are taken in meanwhile, since none of a long backlog could be trusted to be new. */
  private void awaitPeriod() {
    long endNanos = clock.nanos() + periodNanos;
    for (long leftNanos = periodNanos; leftNanos > 0; leftNanos = endNanos - clock.nanos()) {
      inverter.awaitPackets(leftNanos);
    }
  }
}
