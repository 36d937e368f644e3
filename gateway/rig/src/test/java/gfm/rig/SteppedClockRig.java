package gfm.rig;

import gfm.cycle.Cycle;
import gfm.cycle.device.InverterPort;
import gfm.cycle.device.LinkHealth;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.ring.SharedMemory;
import gfm.standfile.Stand;
import gfm.station.Station;
import gfm.station.audit.Journal;
import gfm.station.monitor.Warnings;
import gfm.support.Clock;
import java.time.Instant;

/** A station in Idle and in virtual time, with a calendar that a test can set. */
public final class SteppedClockRig implements Clock {
  public final Station station;
  private final Cycle cycle;
  private Instant origin;
  private long nanos;

  public SteppedClockRig(Stand stand, Instant start, Journal journal) throws Exception {
    origin = start;
    var silent =
        new InverterPort() {
          @Override
          public void read(Sample sample) {
            sample.reply = Sample.Reply.NONE;
          }

          @Override
          public boolean write(References references) {
            return true;
          }
        };
    SharedMemory shared = SharedMemory.inProcess();
    var initial = new ActiveParameters(stand.parameters(), null);
    var capabilities = stand.requireInverter().profile().capabilities();
    cycle =
        new Cycle(
            new Cycle.Setup(stand.settings(), capabilities, initial, 5), this, silent, shared);
    station =
        new Station(
            stand.stationSetup(initial), this, shared, journal, new Warnings(), new LinkHealth());
  }

  public void stepCalendar(long seconds) {
    origin = origin.plusSeconds(seconds);
  }

  public void run(double seconds) {
    pause(Math.round(seconds * 1e9));
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public Instant instantOf(long reading) {
    return origin.plusNanos(reading);
  }

  @Override
  public void pause(long duration) {
    long end = nanos + duration;
    while (cycle.dueNanos() <= end) {
      nanos = Math.max(nanos, cycle.dueNanos());
      cycle.run();
      station.monitor().poll();
    }
    nanos = end;
  }
}
