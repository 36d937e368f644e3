package gfm.rig;

import gfm.cycle.Cycle;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.ProfiledInverter;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.ring.RawReadWriter;
import gfm.cycle.ring.SharedMemory;
import gfm.simulator.VirtualGrid;
import gfm.simulator.VirtualStand;
import gfm.standfile.Device;
import gfm.standfile.SimulatedMistake;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.Station;
import gfm.station.audit.Journal;
import gfm.station.audit.MemoryJournal;
import gfm.station.monitor.Warnings;
import gfm.support.Clock;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The production cycle and command service around the virtual stand, in virtual time and on one
 * thread. A pause on its clock runs the cycles that fall due during that pause.
 */
public final class VirtualRig implements Clock {

  private final Instant origin = Instant.now();
  private final VirtualStand stand;
  private final VirtualGrid simulator;
  private final Cycle cycle;
  private final Station station;
  private final VirtualSource inverter;
  private long gridDueNanos;
  private long tendDueNanos;
  private final Stand file;
  private final Timeline time;

  /** The time, and the rigs that run on it. */
  private static final class Timeline {
    final List<VirtualRig> rigs = new ArrayList<>();
    long nanos;
    boolean cycling;
  }

  /** A rig in Idle, with the file's parameters and a journal that is kept in memory. */
  public VirtualRig(Stand file) throws ConfigException, IOException {
    this(file, new MemoryJournal());
  }

  public VirtualRig(Stand file, Journal journal) throws ConfigException, IOException {
    this(file, journal, null);
  }

  /** A second gateway, whose converter shares this rig's load and grid. Both run on one clock. */
  public VirtualRig join(Stand other) throws ConfigException, IOException {
    return new VirtualRig(other, new MemoryJournal(), this);
  }

  private VirtualRig(Stand file, Journal journal, @Nullable VirtualRig first)
      throws ConfigException, IOException {
    Device device = file.requireInverter();
    this.file = file;
    time = first == null ? new Timeline() : first.time;
    stand =
        first == null
            ? VirtualSite.physics(file, this::nanos)
            : VirtualSite.join(first.file, first.stand, file);
    inverter =
        new VirtualSource(() -> new VirtualLink(stand, device, file.simulation().mistake()), this);
    SharedMemory shared = SharedMemory.inProcess();
    var port = new ProfiledInverter(device.profile(), file.settings().bases(), inverter, this);
    port.setListener(new RawReadWriter(shared));
    var initial = new ActiveParameters(file.parameters(), null);
    cycle =
        new Cycle(
            new Cycle.Setup(
                file.settings(),
                device.profile().capabilities(),
                initial,
                file.scheduling().maxServerStallSeconds()),
            this,
            port,
            shared);
    station =
        new Station(
            file.stationSetup(initial), this, shared, journal, new Warnings(), inverter.health());
    station.probeSamples().setLayout(VirtualLink.LAYOUT);
    simulator = new VirtualGrid(stand);
    file.grid()
        .ifPresent(
            grid -> {
              var source =
                  new VirtualSource(
                      () -> new VirtualLink(simulator, grid.device(), SimulatedMistake.NONE), this);
              station.attachGrid(grid.settings(), grid.device().profile(), source, source.health());
            });
    time.rigs.add(this);
  }

  public VirtualStand stand() {
    return stand;
  }

  public VirtualGrid grid() {
    return simulator;
  }

  /** For a test that runs cycles by itself, without the daemon's side. */
  public Cycle cycle() {
    return cycle;
  }

  public Station station() {
    return station;
  }

  /** Puts something between the gateway and the stand, from the next connection on. */
  public void intercept(UnaryOperator<PointLink.Opener> wrapper) {
    inverter.intercept(wrapper);
  }

  /** Lets this much time pass. */
  public void run(double seconds) {
    pause(Math.round(seconds * 1e9));
  }

  /** Lets time pass with the gateway frozen. */
  public void stall(double seconds) {
    time.nanos += Math.round(seconds * 1e9);
  }

  @Override
  public long nanos() {
    return time.nanos;
  }

  @Override
  public Instant instantOf(long reading) {
    return origin.plusNanos(reading);
  }

  @Override
  public void pause(long duration) {
    long end = time.nanos + duration;
    while (!time.cycling) {
      VirtualRig next =
          Collections.min(time.rigs, Comparator.comparingLong(rig -> rig.cycle.dueNanos()));
      if (Math.max(time.nanos, next.cycle.dueNanos()) > end) {
        break;
      }
      time.nanos = Math.max(time.nanos, next.cycle.dueNanos());
      time.cycling = true;
      next.runCycle();
      time.cycling = false;
    }
    time.nanos = Math.max(time.nanos, end);
  }

  private void runCycle() {
    cycle.run();
    station.monitor().poll();
    if (time.nanos >= tendDueNanos) {
      tendDueNanos = time.nanos + Station.TEND_NANOS;
      station.tend();
    }
    if (time.nanos >= gridDueNanos && station.grid().isPresent()) {
      gridDueNanos = time.nanos + Math.round(station.grid().get().settings().periodSeconds() * 1e9);
      station.grid().get().poll();
    }
  }
}
