package gfm.rig;

import gfm.cycle.Cycle;
import gfm.cycle.PacketPacer;
import gfm.cycle.device.LinkException;
import gfm.cycle.device.LinkSource;
import gfm.cycle.device.PacketLink;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.Profile;
import gfm.cycle.device.ProfiledInverter;
import gfm.cycle.device.WireLayout;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.ring.Mailbox;
import gfm.cycle.ring.RecordReader;
import gfm.cycle.ring.SharedMemory;
import gfm.simulator.VirtualStand;
import gfm.standfile.Device;
import gfm.standfile.SimulatedMistake;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** The cycle, paced by the packets of the virtual stand, in virtual time. */
public final class PacedStand implements Clock, PacketLink, LinkSource {
  public final VirtualStand stand;
  public final Mailbox mailbox;
  public final List<CycleRecord> records = new ArrayList<>();

  /** When each packet was sent to the stand. */
  public final List<Long> sentNanos = new ArrayList<>();

  /** Whether the next packet gets through, each way. */
  public BooleanSupplier deliversIn = () -> true;

  public BooleanSupplier deliversOut = () -> true;

  private final LongSupplier gaps;
  private final long intervalNanos;
  private final Profile profile;
  private final VirtualLink link;
  private final PacketPacer pacer;
  private final RecordReader reader;
  private final double[] newest = new double[Point.ALL.size()];
  private final double[] written = new double[Point.ALL.size()];
  private long nanos;
  private long nextNanos = 123_000;
  private long arrivalNanos;
  private boolean untaken;

  /** A sender with this interval. Each packet is late by up to the jitter. */
  public PacedStand(Stand file, long intervalNanos, long jitterNanos) throws ConfigException {
    this.intervalNanos = intervalNanos;
    var random = new SplittableRandom(1);
    long[] late = {0};
    gaps =
        () -> {
          long before = late[0];
          late[0] = random.nextLong(jitterNanos + 1);
          return intervalNanos + late[0] - before;
        };
    Device device = file.requireInverter();
    profile = device.profile();
    stand = VirtualSite.physics(file, this::nanos);
    link = new VirtualLink(stand, device, SimulatedMistake.NONE);
    SharedMemory shared = SharedMemory.inProcess();
    var initial = new ActiveParameters(file.parameters(), null);
    var inverter = new ProfiledInverter(profile, file.settings().bases(), this, this);
    var cycle =
        new Cycle(
            new Cycle.Setup(file.settings(), profile.capabilities(), initial, 5),
            this,
            inverter,
            shared);
    pacer = new PacketPacer(cycle, inverter, this, file.settings().periodNanos());
    mailbox = new Mailbox(shared, this, file.settings(), initial);
    reader = new RecordReader(shared, initial);
  }

  /** Runs for this long, and keeps only these cycles. */
  public PacedStand run(double seconds) {
    records.clear();
    sentNanos.clear();
    for (long end = nanos + Math.round(seconds * 1e9); nanos < end; ) {
      pause(1);
    }
    return this;
  }

  public PacedStand start() {
    run(1);
    mailbox.start(mailbox.halts());
    return run(5);
  }

  /** Lets time pass with the gateway frozen. */
  public void stall(long durationNanos) {
    nanos += durationNanos;
  }

  public CycleRecord last() {
    return records.get(records.size() - 1);
  }

  @Override
  public void pause(long duration) {
    pacer.runNext();
    reader.drainRecords(record -> records.add(record.copy()));
  }

  @Override
  public int receive(long patienceNanos) throws LinkException {
    nanos = Math.max(nanos, Math.min(nextNanos, nanos + patienceNanos));
    int packets = 0;
    for (; nextNanos <= nanos; nextNanos += gaps.getAsLong()) {
      if (deliversIn.getAsBoolean()) {
        link.read(newest);
        arrivalNanos = nanos;
        untaken = true;
        packets++;
      }
    }
    return packets;
  }

  @Override
  public boolean take(double[] raw) {
    boolean fresh = untaken;
    untaken = false;
    System.arraycopy(newest, 0, raw, 0, raw.length);
    return fresh;
  }

  @Override
  public void write(double[] raw, boolean outputOn) throws LinkException {
    System.arraycopy(raw, 0, written, 0, raw.length);
    sentNanos.add(nanos);
    if (deliversOut.getAsBoolean()) {
      link.write(written, outputOn);
    }
  }

  @Override
  public void sendDisable() throws LinkException {
    written[Point.ENABLE.ordinal()] = profile.scaling(Point.ENABLE).falseValue();
    write(written, false);
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public Instant instantOf(long reading) {
    return Instant.EPOCH.plusNanos(reading);
  }

  @Override
  public long arrivalNanos() {
    return arrivalNanos;
  }

  @Override
  public long latenessNanos() {
    return 0;
  }

  @Override
  public long intervalNanos() {
    return intervalNanos;
  }

  @Override
  public void read(double[] raw) {
    throw new AssertionError("the cycle polled a packet link");
  }

  @Override
  public double readOne(Point point) {
    throw new AssertionError("the cycle polled a packet link");
  }

  @Override
  public void writeOne(Point point, double raw) {
    throw new AssertionError("the cycle sent part of a packet");
  }

  @Override
  public void dropWaitingWrite() {}

  @Override
  public WireLayout layout() {
    return link.layout();
  }

  @Override
  public int copyWire(double[] into) {
    return 0;
  }

  @Override
  public double quantise(Point point, double raw) {
    return link.quantise(point, raw);
  }

  @Override
  public PointLink link() {
    return this;
  }

  @Override
  public void failed(LinkException error) {
    throw new AssertionError(error);
  }

  @Override
  public void close() {}
}
