package gfm.cycle.device;

import gfm.control.Bases;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.support.Clock;
import org.jspecify.annotations.Nullable;

/** The inverter port for any device that a profile describes, over any link. */
public final class ProfiledInverter implements InverterPort {
  /** Sees each successful read on the control thread, so it must not block or allocate. */
  @FunctionalInterface
  public interface ReadListener {
    void onRead(Sample sample, double[] raw, PointLink link);
  }

  /** The counter stays positive in any 16-bit register. */
  private static final int HEARTBEAT_WRAP = 32_768;

  /** How often a disable is still repeated if each packet feeds the device's watchdog. */
  private static final int MOST_SILENT_DISABLES = 10;

  private final Profile profile;
  private final Bases bases;
  private final LinkSource source;
  private final Clock clock;
  private final SampleDecoder decoder;
  private final double[] raw = new double[Point.ALL.size()];
  private final double[] roundingErrors = new double[Point.ALL.size()];
  private final boolean writes;
  private ReadListener listener = (sample, numbers, link) -> {};
  private @Nullable PointLink disabledLink;
  private boolean outputOn;
  private long expiryNanos;
  private int heartbeatCount;
  private int silentDisables;
  private boolean received;

  public ProfiledInverter(Profile profile, Bases bases, LinkSource source, Clock clock) {
    this.profile = profile;
    this.bases = bases;
    this.source = source;
    this.clock = clock;
    decoder = new SampleDecoder(profile, bases);
    writes = profile.capabilities().writes();
  }

  /** Call it before the first read. */
  public void setListener(ReadListener listener) {
    this.listener = listener;
  }

  /**
   * Waits for packets on a {@link PacketLink}. The next read gives the newest of them. Without such
   * a link it only pauses.
   *
   * @return how many good ones came
   */
  public int awaitPackets(long patienceNanos) {
    if (!(source.link() instanceof PacketLink link)) {
      clock.pause(patienceNanos);
      return 0;
    }
    received = true;
    try {
      return link.receive(patienceNanos);
    } catch (LinkException e) {
      source.failed(e);
      return 0;
    }
  }

  /** The usual time between the device's packets; zero if that is not known. */
  public long packetIntervalNanos() {
    return source.link() instanceof PacketLink link ? link.intervalNanos() : 0;
  }

  @Override
  public void read(Sample sample) {
    sample.reply = Sample.Reply.NONE;
    PointLink link = source.link();
    if (link instanceof PacketLink packets) {
      readPacket(packets, sample);
    } else if (link != null) {
      poll(sample);
    }
  }

  private void readPacket(PacketLink link, Sample sample) {
    if (!received) {
      awaitPackets(0);
    }
    received = false;
    if (link.take(raw)) {
      sample.nanos = link.arrivalNanos();
      // As a round trip does on other links, this says how uncertain the sample's time is.
      sample.roundTripNanos = link.latenessNanos();
      decoder.decode(raw, sample);
      listener.onRead(sample, raw, link);
    }
  }

  private void poll(Sample sample) {
    if (outputOn && clock.nanos() > expiryNanos) {
      dropOldReferences();
    }
    if (!outputOn) {
      disable(); // On a link that has just come back, this goes before anything else.
    }
    PointLink link = source.link();
    if (link == null) {
      return;
    }
    try {
      long before = clock.nanos();
      link.read(raw);
      sample.roundTripNanos = clock.nanos() - before;
      sample.nanos = before + sample.roundTripNanos / 2;
      decoder.decode(raw, sample);
      listener.onRead(sample, raw, link);
    } catch (LinkException e) {
      source.failed(e);
    }
  }

  @Override
  public boolean write(References references) {
    outputOn = references.enable;
    expiryNanos = references.expiryNanos;
    if (source.link() instanceof PacketLink packets) {
      return writePacket(packets, references);
    }
    if (outputOn && clock.nanos() > expiryNanos) {
      disabledLink = null;
      dropOldReferences();
      return false;
    }
    if (outputOn) {
      disabledLink = null;
    } else if (references.silent) {
      return repeatDisable();
    } else if (!disable()) {
      return false;
    } else if (!writes || !references.profileProven || !profile.has(Point.ENABLE)) {
      return true; // A device without an enable stops when its watchdog gets no heartbeat.
    }
    PointLink link = source.link();
    if (link == null) {
      return false;
    }
    encode(link, references);
    try {
      link.write(raw, outputOn);
      return true;
    } catch (LinkException e) {
      source.failed(e);
      return false;
    }
  }

  /**
   * Sends one packet. Any packet may be lost, so the disable is in each one while the output is
   * off.
   */
  private boolean writePacket(PacketLink link, References references) {
    boolean expired = outputOn && clock.nanos() > expiryNanos;
    outputOn &= !expired;
    boolean hasEnable = profile.has(Point.ENABLE);
    silentDisables = references.silent ? Math.min(MOST_SILENT_DISABLES + 1, silentDisables + 1) : 0;
    boolean starvesWatchdog =
        profile.heartbeat() == Profile.Heartbeat.CONTROL_WORD
            && silentDisables > MOST_SILENT_DISABLES;
    try {
      if (outputOn || (hasEnable && references.profileProven && !references.silent && !expired)) {
        encode(link, references);
        link.write(raw, outputOn);
      } else if (hasEnable && !starvesWatchdog) {
        link.sendDisable();
      }
      return !expired;
    } catch (LinkException e) {
      source.failed(e);
      return false;
    }
  }

  /** Repeats the disable without a heartbeat, unless the enable is itself the heartbeat. */
  private boolean repeatDisable() {
    PointLink link = source.link();
    if (link == null) {
      return false;
    }
    link.dropWaitingWrite();
    disabledLink = profile.heartbeat() == Profile.Heartbeat.CONTROL_WORD ? disabledLink : null;
    return disable() && send(link, Point.COMMIT, true);
  }

  /**
   * The supervisor will trip on the gap. Until then, no old reference or new heartbeat goes out.
   */
  private void dropOldReferences() {
    outputOn = false;
    PointLink link = source.link();
    if (link != null) {
      link.dropWaitingWrite();
    }
    disable();
  }

  /**
   * Turns the output off, once per connection and by itself: a device that refuses a reference
   * would refuse the disable along with it.
   */
  private boolean disable() {
    PointLink link = source.link();
    if (link == null || link.equals(disabledLink)) {
      return link != null;
    }
    boolean disabled = send(link, Point.ENABLE, false);
    disabled &= link.equals(source.link()) && send(link, Point.BREAKER, false);
    disabledLink = disabled ? link : null;
    return disabled;
  }

  private boolean send(PointLink link, Point point, boolean set) {
    try {
      if (profile.has(point)) {
        link.writeOne(point, profile.scaling(point).raw(set));
      }
      return true;
    } catch (LinkException e) {
      source.failed(e);
      return false;
    }
  }

  private void encode(PointLink link, References references) {
    reference(link, Point.FREQUENCY_REF, references.sentOmega() * bases.frequencyHz());
    reference(link, Point.VOLTAGE_REF, references.eU * bases.voltageVolts());
    flag(Point.ENABLE, references.enable);
    flag(Point.BREAKER, references.closeBreaker);
    flag(Point.FAULT_RESET, references.resetFault);
    flag(Point.COMMIT, true);
    heartbeatCount = (heartbeatCount + 1) % HEARTBEAT_WRAP;
    switch (profile.heartbeat()) {
      case COUNTER -> raw[Point.HEARTBEAT.ordinal()] = heartbeatCount;
      case TOGGLE -> flag(Point.HEARTBEAT, heartbeatCount % 2 == 1);
      case CONSTANT -> flag(Point.HEARTBEAT, true);
      case NONE, CONTROL_WORD -> {}
    }
  }

  /**
   * Carries each rounding error into the next write, so that a coarse register has no dead band.
   */
  private void reference(PointLink link, Point point, double value) {
    int i = point.ordinal();
    double wanted = profile.scaling(point).raw(value) + (outputOn ? roundingErrors[i] : 0);
    raw[i] = link.quantise(point, wanted);
    roundingErrors[i] = Double.isFinite(wanted - raw[i]) ? wanted - raw[i] : 0;
  }

  private void flag(Point point, boolean set) {
    raw[point.ordinal()] = profile.scaling(point).raw(set);
  }
}
