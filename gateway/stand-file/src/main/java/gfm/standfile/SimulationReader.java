package gfm.standfile;

import gfm.control.Grid;
import gfm.control.Line;
import gfm.cycle.device.Point;
import gfm.cycle.parameter.Parameter;
import gfm.simulator.ConverterModel;
import gfm.simulator.Imperfections;
import gfm.standfile.quantity.PerUnit;
import gfm.standfile.yaml.Bounds;
import gfm.standfile.yaml.Dimension;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/** Reads the simulation section, which describes the virtual stand. */
public final class SimulationReader {
  private static final int HIGHEST_HARMONIC = 50;

  private enum Kind {
    IDEAL,
    CASCADE,
    REACTOR
  }

  private final Section simulation;
  private final PerUnit units;

  public SimulationReader(Section simulation, PerUnit units) {
    this.simulation = simulation;
    this.units = units;
  }

  Stand.Simulation read(
      Line nameplate, double deviceDelay, double maxAge, Optional<Device> inverter) {
    Value given = simulation.get("line");
    Line line = given.isPresent() ? new LineReader(units).read(given.section()) : nameplate;
    double winding =
        simulation
            .get("winding-resistance")
            .quantity(units.impedance(), 0.005, Bounds.between(0, 10));
    double lag = simulation.get("inner-lag").quantity(Dimension.TIME, 0.0005, Bounds.between(0, 1));
    long seed = simulation.get("seed").integer(1, 0, Integer.MAX_VALUE);
    Imperfections imperfections =
        imperfections(seed, inverter.filter(it -> it.profile().has(Point.BREAKER)).isPresent());
    if (imperfections.converter().isPresent()) {
      refuseKeys(
          simulation,
          "a converter with a filter does not use this. Remove it.",
          "inner-lag",
          "line-model");
      lag = 0;
    }
    return new Stand.Simulation(
        new Line(Math.max(line.resistancePu(), winding), line.reactancePu()),
        new Grid(
            simulation.get("grid-voltage").quantity(units.voltage(), 1, Bounds.aboveZeroUpTo(2)),
            simulation
                .get("grid-frequency")
                .quantity(units.frequency(), 1, Bounds.between(0.5, 1.5))),
        simulation
            .get("line-model")
            .choice(List.of("dynamic", "quasi-static"), word -> word, "dynamic")
            .equals("dynamic"),
        lag,
        // The lag of the inner loops is part of the device's delay.
        simulation
            .get("delay")
            .quantity(Dimension.TIME, Math.max(0, deviceDelay - lag), Bounds.between(0, 10)),
        simulation.get("reply-delay").quantity(Dimension.TIME, 0, Bounds.between(0, 10)),
        simulation.get("noise").quantity(Dimension.PER_UNIT, 0.001, Bounds.between(0, 0.5)),
        simulation.get("refresh").quantity(Dimension.TIME, 0, Bounds.between(0, 10)),
        simulation
            .get("watchdog")
            .quantity(Dimension.TIME, Math.max(0.5, 2 * maxAge), Bounds.aboveZeroUpTo(3600)),
        seed,
        simulation.get("mistake").choice(SimulatedMistake.NONE),
        imperfections);
  }

  private Imperfections imperfections(long seed, boolean hasBreaker) {
    Section load = simulation.get("load").section();
    Section sensors = simulation.get("sensors").section();
    Section breaker = simulation.get("breaker").section();
    Set<Imperfections.Command> ignored = EnumSet.noneOf(Imperfections.Command.class);
    simulation
        .get("ignores")
        .items()
        .forEach(item -> ignored.add(item.choice(Imperfections.Command.DISABLE)));
    return new Imperfections(
        converter(simulation.get("converter").section()),
        distortion(new SplittableRandom(seed).split()),
        new Imperfections.Load(
            load.get("p").quantity(units.power(), 0, Bounds.between(0, 10)),
            load.get("q").quantity(units.reactivePower(), 0, Bounds.between(0, 10))),
        new Imperfections.SensorErrors(
            sensors.get("offset").quantity(Dimension.PER_UNIT, 0, Bounds.between(0, 0.2)),
            sensors.get("gain-error").quantity(Dimension.PER_UNIT, 0, Bounds.between(0, 0.2)),
            sensors.get("averaged").flag(false)),
        new Imperfections.Breaker(
            breaker
                .get("closing-time")
                .quantity(Dimension.TIME, hasBreaker ? 0.03 : 0, Bounds.between(0, 3600)),
            breaker.get("sticks").choice(Imperfections.Sticking.NEVER)),
        ignored);
  }

  private List<Imperfections.Harmonic> distortion(SplittableRandom phases) {
    Bounds size = Bounds.between(0, 0.5);
    List<Imperfections.Harmonic> all = new ArrayList<>();
    all.add(
        new Imperfections.Harmonic(
            -1,
            simulation.get("unbalance").quantity(Dimension.PER_UNIT, 0, size),
            phases.nextDouble(2 * Math.PI)));
    Section harmonics = simulation.get("harmonics").section();
    for (int order = 2; order <= HIGHEST_HARMONIC; order++) {
      Value amplitude = harmonics.get(String.valueOf(order));
      double phase = phases.nextDouble(2 * Math.PI);
      if (amplitude.isPresent()) {
        all.add(
            Imperfections.Harmonic.natural(
                order, amplitude.quantity(Dimension.PER_UNIT, 0, size), phase));
      }
    }
    return all.stream().filter(each -> each.amplitudePu() > 0).toList();
  }

  public Optional<ConverterModel> converter(Section converter) {
    Kind kind = converter.get("kind").choice(Kind.IDEAL);
    ConverterModel defaults =
        ConverterModel.usual(
            kind == Kind.REACTOR ? ConverterModel.Kind.REACTOR : ConverterModel.Kind.CASCADE);
    Section droop = converter.get("droop").section();
    var model =
        new ConverterModel(
            defaults.kind(),
            filter(converter.get("filter").section(), defaults.filter()),
            loops(converter, defaults.loops()),
            converter
                .get("active-resistance")
                .quantity(units.impedance(), defaults.activeResistancePu(), Bounds.between(0, 0.5)),
            new ConverterModel.OwnDroop(
                droop.get("dp").quantity(units.of(Parameter.OWN_DP), 0, Bounds.between(0, 0.5)),
                droop.get("dq").quantity(units.of(Parameter.OWN_DQ), 0, Bounds.between(0, 0.5)),
                droop
                    .get("filter")
                    .quantity(
                        Dimension.TIME, defaults.droop().filterSeconds(), Bounds.between(0, 10))),
            converter
                .get("current-limit")
                .quantity(units.current(), defaults.currentLimitPu(), Bounds.between(0.1, 100)));
    String ignored =
        "a converter of kind "
            + Text.key(kind)
            + " does not use this. Remove it, or choose another kind.";
    if (kind != Kind.CASCADE) {
      refuseKeys(converter, ignored, "voltage-loop", "feed-forward", "virtual-impedance");
    }
    if (kind != Kind.REACTOR) {
      refuseKeys(converter, ignored, "active-resistance");
    }
    if (kind == Kind.IDEAL) {
      refuseKeys(converter, ignored, "filter", "current-loop", "droop", "current-limit");
      return Optional.empty();
    }
    return Optional.of(model);
  }

  private ConverterModel.Filter filter(Section filter, ConverterModel.Filter defaults) {
    // B = ω_b C Z_b
    double farads = 1 / (units.bases().radiansPerSecond() * units.bases().impedanceOhms());
    return new ConverterModel.Filter(
        filter
            .get("inductance")
            .quantity(units.inductance(), defaults.reactancePu(), Bounds.between(0.01, 1)),
        filter
            .get("resistance")
            .quantity(units.impedance(), defaults.resistancePu(), Bounds.between(0, 1)),
        filter
            .get("capacitance")
            .quantity(
                Dimension.CAPACITANCE.inPerUnitOf(farads),
                defaults.susceptancePu(),
                Bounds.between(0.005, 0.5)),
        filter
            .get("damping")
            .quantity(units.impedance(), defaults.dampingPu(), Bounds.between(0, 10)));
  }

  private ConverterModel.Loops loops(Section converter, ConverterModel.Loops defaults) {
    Section virtual = converter.get("virtual-impedance").section();
    return new ConverterModel.Loops(
        converter
            .get("current-loop")
            .quantity(Dimension.FREQUENCY, defaults.currentHertz(), Bounds.between(50, 1200)),
        converter
            .get("voltage-loop")
            .quantity(Dimension.FREQUENCY, defaults.voltageHertz(), Bounds.between(1, 300)),
        converter
            .get("feed-forward")
            .quantity(Dimension.RATIO, defaults.feedForward(), Bounds.between(0, 1)),
        virtual.get("resistance").quantity(units.impedance(), 0, Bounds.between(0, 1)),
        virtual.get("reactance").quantity(units.impedance(), 0, Bounds.between(0, 1)));
  }

  private static void refuseKeys(Section section, String reason, String... keys) {
    for (String key : keys) {
      if (section.has(key)) {
        section.get(key).fault(reason);
      }
    }
  }
}
