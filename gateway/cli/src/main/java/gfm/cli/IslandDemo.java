package gfm.cli;

import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.gateway.Daemon;
import gfm.gateway.ShutdownHandler;
import gfm.rig.VirtualSite;
import gfm.simulator.Imperfections;
import gfm.simulator.VirtualStand;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.RunCommands;
import gfm.station.Station;
import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.support.Clock;
import gfm.support.CloseStack;
import gfm.support.SystemClock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Two daemons, each with a converter, share an islanded load through their droops alone. */
final class IslandDemo {
  private static final Actor SCRIPT = new Actor(DemoStand.USER, Role.ENGINEER, "demo script");
  private static final double[] DROOPS = {0.01, 0.02};
  private static final double[] LOADS_PU = {0.9, 1.3};
  private static final double SETTLE_SECONDS = 5;
  private static final double START_SECONDS = 30;

  private static final String HARDWARE =
      """
      droop: {dp: %s, dq: 0.05}
      setpoints: {p: 0 pu}
      limiter: {current: 1.1 pu}
      grid-loss: island
      island: {trust-profile: true}
      line: {resistance: 0.03 pu, reactance: %s pu}
      simulation: {seed: %d, converter: {kind: %s}}
      """;

  private final DemoScreen screen;
  private final Clock clock = new SystemClock();
  private final List<Station> stations = new ArrayList<>();
  private final List<VirtualStand> converters;

  IslandDemo(DemoScreen screen, CloseStack opened, ShutdownHandler shutdown)
      throws IOException, ConfigException {
    this.screen = screen;
    List<DemoStand> demos =
        List.of(
            opened.add(
                DemoStand.withoutGridSimulator(HARDWARE.formatted(DROOPS[0], 0.25, 1, "cascade"))),
            opened.add(
                DemoStand.withoutGridSimulator(HARDWARE.formatted(DROOPS[1], 0.15, 2, "reactor"))));
    converters =
        VirtualSite.serveTogether(demos.stream().map(demo -> demo.stand).toList(), clock, opened);
    converters.get(0).setGridContactor(false);
    for (int i = 0; i < demos.size(); i++) {
      Stand stand = demos.get(i).stand;
      Daemon daemon = shutdown.guard(Daemon.rehearse(stand, clock, converters.get(i)));
      stations.add(daemon.station());
      String link = stand.http().url() + "/#token=" + daemon.invite(DemoStand.USER);
      screen.print(
          String.format(
              Locale.ROOT, "  Converter %d, droop %.0f %%: %s", i + 1, 100 * DROOPS[i], link));
      screen.pin((i + 1) + ": " + link);
    }
  }

  /**
   * Returns false if a converter tripped. It ends after this long, but not before both loads were
   * measured.
   */
  boolean run(double seconds) throws Refusal {
    long since = clock.nanos();
    converters.get(0).setLoad(new Imperfections.Load(LOADS_PU[0], 0.1));
    screen.print("\nThe grid is off. Converter 1 raises the dead bus.");
    start(
        stations.get(0),
        RunCommands.Action.BLACK_START,
        () -> stations.get(0).monitor().latest().dataGood);
    pause(2);
    screen.print("Converter 2 synchronises with it. Nothing links the two daemons.\n");
    start(
        stations.get(1),
        RunCommands.Action.START,
        () -> stations.get(1).monitor().latest().gridKnown);
    screen.print("   load      p1      p2   p1/p2   asked");
    for (int step = 0;
        isRunning() && (step < LOADS_PU.length || (clock.nanos() - since) * 1e-9 < seconds);
        step++) {
      double load = LOADS_PU[step % LOADS_PU.length];
      converters.get(0).setLoad(new Imperfections.Load(load, 0.1));
      pause(SETTLE_SECONDS);
      List<Supplier<VirtualStand.Means>> meters =
          converters.stream().map(VirtualStand::meter).toList();
      pause(1);
      double[] p = meters.stream().mapToDouble(meter -> meter.get().p()).toArray();
      screen.print(
          String.format(
              Locale.ROOT,
              "%7.2f %7.3f %7.3f %7.3f %7.3f",
              load,
              p[0],
              p[1],
              p[0] / p[1],
              DROOPS[1] / DROOPS[0]));
    }
    stations.stream()
        .map(station -> station.monitor().latest().trip)
        .filter(Objects::nonNull)
        .forEach(trip -> screen.print("Tripped. " + trip.explain()));
    return stations.stream().allMatch(station -> station.monitor().latest().trip == null);
  }

  private void start(Station station, RunCommands.Action how, BooleanSupplier ready)
      throws Refusal {
    await(ready);
    pause(0.5);
    station.runCommands().command(SCRIPT, how);
    await(
        () ->
            station.monitor().latest().get(Signal.RAMP) == 1
                || !station.monitor().latest().state.isActive());
  }

  private boolean isRunning() {
    return stations.stream().allMatch(station -> station.monitor().latest().state == State.RUNNING);
  }

  private void await(BooleanSupplier condition) {
    for (int i = 0; i < 10 * START_SECONDS && !condition.getAsBoolean(); i++) {
      pause(0.1);
    }
  }

  private void pause(double seconds) {
    clock.pause(Math.round(seconds * 1e9));
  }
}
